import type { ReactNode } from "react";
import { printCount } from "@/lib/platform/input/paging";
import type { PageGroup } from "@/lib/tracker/search/groups/results";
import { SumMark } from "./link-marks";
import { StateIcon } from "./state-badge";

/** The line above a group's rows. The count and the sum are of the whole group, not of its part on this page. */
export function GroupHeading({ group }: { group: PageGroup }): ReactNode {
  const { label, color, closed, category } = group;
  return (
    <li className="flex items-center justify-between gap-3 bg-sunken px-3 py-1.5">
      <h2 className="flex min-w-0 items-center gap-2 font-medium">
        {color &&
          (closed === undefined ? (
            <span style={{ background: color }} className="size-2 shrink-0 rounded-full" />
          ) : (
            <StateIcon state={{ name: label, color, closed, category }} />
          ))}
        <bdi className="truncate">{label}</bdi>{" "}
        <span className="font-normal text-muted tabular-nums">{printCount(group)}</span>
      </h2>
      <SumMark sum={group.estimates} of="this group" />
    </li>
  );
}
