import type { Choice } from "@/components/ui/choice-menu";
import type { Field, Values } from "@/lib/tracker/fields/field";
import { TypeIcon } from "./type-icon";

/** The ticket's present type stays on the list even if it could no longer be chosen. */
export function typeChoices(
  { types }: Field<"type">,
  present?: Values["type"],
): Choice<number | null>[] {
  const offered = types.filter(({ archived }) => !archived);
  const kept = present && !offered.some(({ id }) => id === present.id) ? [present] : [];
  return [
    { value: null, label: "None" },
    ...[...offered, ...kept].map(({ id, name, icon }) => ({
      value: id,
      label: name,
      icon: <TypeIcon icon={icon} className="text-muted" />,
    })),
  ];
}
