"use client";

import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { Field } from "@/components/form/field";
import { Form } from "@/components/form/form";
import { Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import type { ActionResult } from "@/lib/channels/web/results";
import { WEEKDAYS, type Week, weekOf } from "@/lib/platform/time/week";
import { type TargetSettings, UNSET } from "@/lib/tracker/targets/input";
import { formatSpans, formatWorkingTime } from "@/lib/tracker/targets/words";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import { useFormKey } from "../../use-form-key";
import { targetsSchema } from "./schema";
import { TextRows } from "./text-rows";
import { ZoneField } from "./zone-field";

const OFFICE_WEEK = weekOf((day) => (day.startsWith("s") ? [] : [{ from: "09:00", to: "17:00" }]));

const BY_PRIORITY = {
  keys: PRIORITIES,
  format: (minutes: number | null) => (minutes ? formatWorkingTime(minutes * 60) : ""),
  placeholder: "No target",
};

interface TargetsFormProps {
  action(values: unknown): ActionResult;
  settings: TargetSettings;
  /** Nothing has been set, so the form suggests an office week in the browser's zone. */
  isUnset: boolean;
  timeZones: string[];
}

export function TargetsForm({ action, settings, isUnset, timeZones }: TargetsFormProps): ReactNode {
  const [key, sending] = useFormKey(settings);
  const send = (input: unknown): ActionResult => {
    const { base, ...values } = input as TargetSettings & { base: unknown };
    sending(values);
    return action(input);
  };
  return (
    <Form
      key={key}
      edit
      schema={targetsSchema}
      action={send}
      initial={settings}
      failure="Targets have not been updated."
    >
      <div className="grid gap-x-8 gap-y-4 sm:grid-cols-2">
        <TextRows
          name="answerMinutes"
          label="Time to the first answer"
          hint="Such as 4 h or 30 min. Requests come in as Normal."
          values={settings.answerMinutes}
          {...BY_PRIORITY}
        />
        <TextRows
          name="closeMinutes"
          label="Time to closing"
          hint="Three working days of eight hours are 24 h."
          values={settings.closeMinutes}
          {...BY_PRIORITY}
        />
      </div>
      <div className="grid gap-x-8 gap-y-4 border-t pt-4 sm:grid-cols-2">
        <div className="space-y-2">
          <TextRows
            name="hours"
            label="Working hours"
            hint="Such as 9-12, 13:30-17, or overnight 22-6."
            keys={WEEKDAYS}
            values={isUnset ? OFFICE_WEEK : settings.hours}
            format={formatSpans}
            placeholder="Closed"
          />
          <div className="flex flex-wrap gap-2">
            <WeekButton week={OFFICE_WEEK}>Weekdays, 9 to 17</WeekButton>
            <WeekButton week={UNSET.hours}>Around the clock</WeekButton>
          </div>
        </div>
        <div className="space-y-4">
          <ZoneField timeZones={timeZones} suggest={isUnset} />
          <HolidaysField days={settings.holidays} />
        </div>
      </div>
      <Submit>Update Targets</Submit>
    </Form>
  );
}

function WeekButton({ week, children }: { week: Week; children: ReactNode }): ReactNode {
  const { setValue, clearErrors } = useFormContext();
  const fill = (): void => {
    for (const day of WEEKDAYS) setValue(`hours.${day}`, formatSpans(week[day]));
    clearErrors("hours");
  };
  return (
    <Button size="small" onClick={fill}>
      {children}
    </Button>
  );
}

function HolidaysField({ days }: { days: string[] }): ReactNode {
  const { register } = useFormContext();
  return (
    <Field name="holidays" label="Holidays" hint="One on each line, such as 2026-12-25.">
      {(control) => (
        <textarea
          rows={6}
          className="control block"
          defaultValue={days.join("\n")}
          {...control}
          {...register("holidays")}
        />
      )}
    </Field>
  );
}
