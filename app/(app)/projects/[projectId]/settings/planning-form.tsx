"use client";

import type { ReactNode } from "react";
import * as z from "zod";
import { Form } from "@/components/form/form";
import { CheckboxField, SelectField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import type { Project } from "@/db/schema";
import type { ActionResult } from "@/lib/channels/web/results";
import { projectInput } from "@/lib/tracker/projects/input";
import { useFormKey } from "./use-form-key";

type Planning = Pick<Project, "usesEstimates" | "estimateUnit" | "tracksTime">;

const schema = z.object({
  unit: projectInput.shape.estimateUnit.nullable(),
  tracksTime: projectInput.shape.tracksTime,
});

type Controls = z.output<typeof schema>;

const UNITS = [
  { value: null, label: "Off" },
  { value: "hours", label: "In hours" },
  { value: "points", label: "In points" },
];

export function PlanningForm({
  action,
  usesEstimates,
  estimateUnit,
  tracksTime,
}: Planning & { action(values: unknown): ActionResult }): ReactNode {
  const initial = { unit: usesEstimates ? estimateUnit : null, tracksTime };
  const [key, sending] = useFormKey(initial);

  // Only what was changed is sent, so that this does not undo what someone else has set meanwhile.
  const send = (input: unknown): ActionResult => {
    const { base, unit, ...values } = input as Controls & { base: Controls };
    sending({ unit, ...values });
    return action({
      ...(unit !== base.unit && { usesEstimates: unit !== null, estimateUnit: unit ?? undefined }),
      ...(values.tracksTime !== base.tracksTime && values),
    });
  };
  return (
    <Form
      key={key}
      edit
      schema={schema}
      action={send}
      initial={initial}
      failure="Planning has not been updated."
    >
      <SelectField
        name="unit"
        label="Estimates"
        choices={UNITS}
        hint="Changing the unit converts nothing: 3 hours become 3 points. Turning estimates off keeps those that tickets have."
      />
      <CheckboxField
        name="tracksTime"
        label="Track time"
        hint="The team logs time on tickets. Turning it off keeps what has been logged."
      />
      <Submit>Update Planning</Submit>
    </Form>
  );
}
