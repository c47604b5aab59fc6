import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { dayInWeek } from "@/lib/tracker/time/days";
import { printDuration } from "@/lib/tracker/time/duration";
import type { Week } from "@/lib/tracker/time/week";
import { EntryRows } from "../_time/entry-rows";
import { TimeButton } from "../_time/time-button";

interface DayListProps {
  days: Week["days"];
  today: string;
  /** Whether the viewer may log time anywhere. */
  logs: boolean;
}

export function DayList({ days, today, logs }: DayListProps): ReactNode {
  return (
    <div className="divide-y">
      {days.map(({ day, minutes, entries }) => (
        <section
          key={day}
          id={`day-${day}`}
          aria-label={dayInWeek(day)}
          className="scroll-mt-16 space-y-2 py-2 has-[ul]:pb-4"
        >
          <div className="flex min-h-7 items-center gap-2">
            <h3 className="font-medium">{dayInWeek(day)}</h3>
            {day === today && <Badge>Today</Badge>}
            <p className="ml-auto font-medium whitespace-nowrap tabular-nums">
              {minutes > 0 && printDuration(minutes)}
            </p>
            {logs && (
              <TimeButton
                subject={{ day }}
                size="icon"
                title="Log time"
                aria-label={`Log time on ${dayInWeek(day)}`}
              >
                <Plus />
              </TimeButton>
            )}
          </div>
          {entries.length > 0 && (
            <EntryRows label="Time entries" entries={entries} without="person and day" />
          )}
        </section>
      ))}
    </div>
  );
}
