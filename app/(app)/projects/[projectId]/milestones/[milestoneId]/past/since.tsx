import type { ReactNode } from "react";
import { Pagination } from "@/components/ui/pagination";
import { Rows } from "@/components/ui/rows";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { Amount, ChangeKind } from "@/lib/tracker/milestones/history/changes";
import { addUp } from "@/lib/tracker/milestones/history/flows";
import type { LookBack } from "@/lib/tracker/milestones/history/look-back";
import { amountText } from "../_chart/words";
import { ChangeRow } from "./change-row";
import type { HalfProps } from "./parts";

const LABELS: Record<ChangeKind, string> = {
  added: "Added",
  dropped: "Dropped",
  finished: "Finished",
  reopened: "Reopened",
  cancelled: "Cancelled",
  reestimated: "Re-estimated",
};

/** What has changed since, with a list of its own for each kind of change. */
export function Since({ past, unit, address }: HalfProps): ReactNode {
  const groups = past.since.filter(({ count }) => count > 0);
  return (
    <section aria-label="Since then" className="space-y-5">
      <div>
        <h2 className="text-base font-semibold">Since then</h2>
        <p className="text-muted">
          {groups.length > 0
            ? "Up to now. What was changed and changed back is left out."
            : "Nothing has been added, dropped, finished or re-estimated."}
        </p>
      </div>
      {groups.length > 0 && <Balance past={past} unit={unit} />}
      {groups.map(({ kind, changes, paging, ...amount }) => (
        <div key={kind} id={kind} role="group" aria-label={LABELS[kind]} className="scroll-mt-16">
          <h3 className="mb-2 font-medium">
            {LABELS[kind]}{" "}
            <span className="ml-1 font-normal text-muted">
              {kind === "reestimated" && unit
                ? `${amountText(amount)}, ${signed(amount.estimate)} ${Math.abs(amount.estimate) === 1 ? unit.slice(0, -1) : unit}`
                : amountText(amount, unit)}
            </span>
          </h3>
          <Rows>
            {changes.map((change) => (
              <ChangeRow key={change.ticket.id} change={change} unit={unit} />
            ))}
          </Rows>
          <Pagination
            paging={paging}
            anchor={kind}
            second={{ parameter: kind, label: `Pages of ${LABELS[kind].toLowerCase()} tickets` }}
            {...address}
          />
        </div>
      ))}
    </section>
  );
}

/** How what it held then comes to what it holds now. */
function Balance({ past, unit }: { past: LookBack; unit?: EstimateUnit }): ReactNode {
  const of = (kind: ChangeKind): Amount => past.since.find((group) => group.kind === kind)!;
  const then = total(past.states);
  const changes: [ChangeKind, Amount][] = [
    ["added", of("added")],
    ["dropped", { count: -of("dropped").count, estimate: -of("dropped").estimate }],
    ["reestimated", { count: 0, estimate: of("reestimated").estimate }],
  ];
  const row = (label: string, { count, estimate }: Amount, print = plain): ReactNode => (
    <tr key={label} className="*:py-1 last:border-t last:font-semibold">
      <th scope="row" className="text-left [font-weight:inherit]">
        {label}
      </th>
      <td>{label !== LABELS.reestimated && print(count)}</td>
      {unit && <td>{print(estimate)}</td>}
    </tr>
  );

  return (
    <div className="rounded-lg border bg-sunken px-4 py-3">
      <table aria-label="From then to now" className="w-full text-right tabular-nums">
        <thead className="text-xs text-muted">
          <tr className="*:font-medium">
            <th scope="col" className="text-left">
              In the milestone
            </th>
            <th scope="col">Tickets</th>
            {unit && (
              <th scope="col" className="capitalize">
                {unit}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {row("Then", then)}
          {changes.map(
            ([kind, amount]) =>
              (unit || kind !== "reestimated") && row(LABELS[kind], amount, signed),
          )}
          {row("Now", total([then, ...changes.map(([, amount]) => amount)]))}
        </tbody>
      </table>
    </div>
  );
}

function total(amounts: Amount[]): Amount {
  return {
    count: amounts.reduce((sum, { count }) => sum + count, 0),
    estimate: addUp(...amounts.map(({ estimate }) => estimate)),
  };
}

function plain(value: number): string {
  return Math.abs(value).toLocaleString("en");
}

function signed(value: number): string {
  return (value > 0 ? "+" : value < 0 ? "−" : "") + plain(value);
}
