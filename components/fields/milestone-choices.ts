import type { Choice } from "@/components/ui/choice-menu";
import type { Field } from "@/lib/tracker/fields/field";

export function milestoneChoices({ milestones }: Field<"milestone">): Choice<number | null>[] {
  return [
    { value: null, label: "None" },
    ...milestones.map(({ id, name }) => ({ value: id, label: name })),
  ];
}
