import type { Choice } from "@/components/ui/choice-menu";
import type { Field } from "@/lib/tracker/fields/field";
import { milestoneChoices } from "./milestone-choices";
import { typeChoices } from "./type-choices";

/** For many tickets. A name stands for the type or milestone of that name in each ticket's project. */
export function nameChoices(field: Field<"type" | "milestone">): Choice<string | null>[] {
  const choices = field.kind === "type" ? typeChoices(field) : milestoneChoices(field);
  return choices.map((choice) => ({
    ...choice,
    value: choice.value === null ? null : choice.label,
  }));
}
