import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { Wait } from "@/lib/tracker/desks/queues";

/** Who asked, and when the ticket is due or else since when it has waited. */
export function WaitCells({
  name,
  outside,
  waitingFor,
  waitingSince,
  dueAt,
  late,
}: Wait): ReactNode {
  const words = waitingFor === "team" ? "wrote" : "we wrote";
  return (
    <>
      <span className="max-w-48 truncate xl:w-40">
        {name !== null && (outside ? "outside: " : "by ")}
        <bdi>{name}</bdi>
      </span>
      <span
        className={`shrink-0 whitespace-nowrap xl:w-30 ${late ? "font-medium text-danger" : ""}`}
      >
        {late ? "late: due" : dueAt ? "due" : words} <Time at={dueAt ?? waitingSince} narrow />
      </span>
    </>
  );
}
