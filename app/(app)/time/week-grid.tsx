import { clsx } from "clsx";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { dayInWeek } from "@/lib/tracker/time/days";
import { printDuration } from "@/lib/tracker/time/duration";
import type { Week, WeekRow } from "@/lib/tracker/time/week";
import { TicketLink, editing } from "../_time/entry-rows";
import { TimeButton } from "../_time/time-button";

/** Tickets by days. A narrow screen has only the list of days. */
export function WeekGrid({
  week: { days, rows },
  today,
}: {
  week: Week;
  today: string;
}): ReactNode {
  const columnOf = (day: string): string =>
    clsx("px-1 text-center", day === today && "bg-accent/6");
  const sum = (all: number[]): string => printed(all.reduce((total, one) => total + one, 0));

  return (
    <div className="overflow-hidden rounded-lg border max-lg:hidden">
      <table aria-label="Tickets by days" className="w-full table-fixed tabular-nums">
        <thead className="bg-sunken text-xs text-muted">
          <tr className="*:py-2 *:font-medium">
            <th className="px-3 text-left">Ticket</th>
            {days.map(({ day }) => (
              <th
                key={day}
                aria-current={day === today ? "date" : undefined}
                className={clsx(columnOf(day), "w-17 aria-[current]:text-ink xl:w-22")}
              >
                {dayInWeek(day, "short")}
              </th>
            ))}
            <th className="w-21 px-3 text-right">Total</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.ticket.id} className="border-t">
              <th scope="row" className="px-3 py-1.5 text-left font-normal wrap-anywhere">
                <TicketLink ticket={row.ticket} />
                <p className="truncate text-xs text-muted">{row.ticket.project}</p>
              </th>
              {days.map((day, index) => (
                <td key={day.day} className={columnOf(day.day)}>
                  <Cell row={row} {...day} minutes={row.minutes[index]!} />
                </td>
              ))}
              <td className="px-3 text-right font-medium">{sum(row.minutes)}</td>
            </tr>
          ))}
        </tbody>
        <tfoot className="border-t bg-sunken">
          <tr className="*:py-2 *:font-semibold">
            <th scope="row" className="px-3 text-left">
              Total
            </th>
            {days.map(({ day, minutes }) => (
              <td key={day} className={columnOf(day)}>
                {printed(minutes)}
              </td>
            ))}
            <td className="px-3 text-right">{sum(days.map(({ minutes }) => minutes))}</td>
          </tr>
        </tfoot>
      </table>
    </div>
  );
}

/** Logs time if it is empty, and edits its entry if it has one. With more, it leads to the day's list. */
function Cell({ row, day, minutes, entries }: Week["days"][number] & { row: WeekRow }): ReactNode {
  const { ticket, takesTime } = row;
  const place = `#${ticket.id} on ${dayInWeek(day)}`;
  const only = entries.find((entry) => entry.ticket.id === ticket.id && entry.minutes === minutes);
  if (minutes > 0 && !only) {
    return (
      <a
        href={`#day-${day}`}
        aria-label={`${printed(minutes)}, the entries of ${place}`}
        className="block rounded-md py-1.5 font-medium hover:bg-hover"
      >
        {printed(minutes)}
      </a>
    );
  }
  if (!only && !takesTime) return null;
  return (
    <TimeButton
      subject={only ? editing(only) : { ticket, day }}
      look="quiet"
      aria-label={only ? `Edit ${printed(minutes)} for ${place}` : `Log time for ${place}`}
      className="w-full px-0!"
    >
      {only ? (
        <span className="text-ink">{printed(minutes)}</span>
      ) : (
        <Plus className="size-3.5 opacity-50" />
      )}
    </TimeButton>
  );
}

function printed(minutes: number): string {
  return minutes > 0 ? printDuration(minutes) : "";
}
