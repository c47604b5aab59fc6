import Form from "next/form";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { FilterField } from "@/components/ui/filter";
import type { Milestone } from "@/db/schema";
import { paths } from "@/lib/channels/web/paths";
import type { Life } from "@/lib/tracker/milestones/history/life";

interface DayFormProps {
  milestone: Milestone;
  life: Life;
  day: string | undefined;
  /** More controls, after the button. */
  children?: ReactNode;
}

/** Opens the look back at a day. */
export function DayForm({ milestone, life, day, children }: DayFormProps): ReactNode {
  return (
    <Form
      action={paths.pastMilestone(milestone)}
      prefetch={false}
      className="flex flex-wrap items-end gap-2"
    >
      <div className="flex w-44">
        <FilterField label="Day">
          {(id) => (
            <input
              key={day}
              id={id}
              name="day"
              type="date"
              required
              min={life.firstDay}
              max={life.today}
              defaultValue={day}
              className="control"
            />
          )}
        </FilterField>
      </div>
      <Button type="submit">Look Back</Button>
      {children}
    </Form>
  );
}
