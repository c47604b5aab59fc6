import type { Choice } from "@/components/ui/choice-menu";
import { calendarDay } from "@/lib/platform/time/format";
import type { Field, Values } from "@/lib/tracker/fields/field";

/** The ticket's present milestone stays on the list even if it has been closed. */
export function milestoneChoices(
  { milestones }: Field<"milestone">,
  present?: Values["milestone"],
): Choice<number | null>[] {
  const kept = present && !milestones.some(({ id }) => id === present.id) ? [present] : [];
  return [
    { value: null, label: "None" },
    ...milestones.map(({ id, name, dueOn }) => ({
      value: id,
      label: name,
      hint: dueOn ? `Due ${calendarDay(dueOn, "short")}` : undefined,
    })),
    ...kept.map(({ id, name }) => ({ value: id, label: name, hint: "Closed" })),
  ];
}
