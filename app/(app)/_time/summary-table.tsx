import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { weekSpan } from "@/lib/tracker/time/days";
import { printDuration } from "@/lib/tracker/time/duration";
import { GROUPINGS, type GroupingName } from "@/lib/tracker/time/groupings";
import type { SummedRow } from "@/lib/tracker/time/report";

interface SummaryTableProps {
  by: GroupingName;
  rows: SummedRow[];
  /** The minutes of all rows, on every page. */
  total: number;
  withProjects: boolean;
  /** The address of the entries behind a row. */
  hrefOf(key: string): string;
}

export function SummaryTable({
  by,
  rows,
  total,
  withProjects,
  hrefOf,
}: SummaryTableProps): ReactNode {
  const { label } = GROUPINGS[by];
  return (
    <div className="overflow-hidden rounded-lg border">
      <table
        aria-label={`Time by ${label.toLowerCase()}`}
        className="w-full **:[td,th]:px-3 **:[td,th]:py-2"
      >
        <thead className="bg-sunken text-xs text-muted">
          <tr className="*:font-medium">
            <th className="w-full text-left">{label}</th>
            <th className="text-left max-sm:hidden">Share</th>
            <th className="text-right">Time</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, name, project, minutes }) => (
            <tr key={key} className="relative border-t hover:bg-sunken">
              <th scope="row" className="text-left font-normal wrap-anywhere">
                <Link href={hrefOf(key)} className="row-link">
                  <bdi>{name}</bdi>
                </Link>{" "}
                <bdi className="ml-1 inline-block text-xs text-muted">
                  {by === "week" ? weekSpan(key) : withProjects && project}
                </bdi>
              </th>
              <td className="max-sm:hidden">
                <Share percent={(100 * minutes) / total} />
              </td>
              <td className="text-right whitespace-nowrap tabular-nums">
                {printDuration(minutes)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Share({ percent }: { percent: number }): ReactNode {
  return (
    <div className="flex items-center gap-2 text-xs text-muted tabular-nums">
      <div className="h-2 w-24 overflow-hidden rounded-full bg-hover lg:w-48">
        <div className="h-full rounded-full bg-primary" style={{ width: `${percent}%` }} />
      </div>
      <span className="w-9 text-right">{Math.round(percent)}%</span>
    </div>
  );
}
