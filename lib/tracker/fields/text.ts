import { calendarDay } from "@/lib/platform/time/format";
import { estimateText } from "./estimate";
import { type Field, type Kind, type Option, type Values, valueOf } from "./field";

/** A field's value in words, for a person to read. Empty if there is nothing to say. */
export function textOf<K extends Kind>(field: Field<K>, ticket: object): string {
  return TEXTS[field.kind](valueOf(field, ticket), field);
}

/** A ticket's custom values that are Markdown, and so may name other tickets. */
export function longTextsOf(ticket: { customFields: Field[] }): string[] {
  return ticket.customFields.flatMap((field) =>
    field.kind === "long_text" ? valueOf(field, ticket) : [],
  );
}

export function optionOf(
  field: Field<"select" | "multi_select">,
  value: string | null,
): Option | undefined {
  return field.options.find((option) => option.value === value);
}

/**
 * The label to show beside a value. A checkbox uses `menuLabel`, as its `label` names one value.
 */
export function labelBeside(field: Field): string {
  return field.kind === "checkbox" ? field.menuLabel : field.label;
}

const TEXTS: { [K in Kind]: (value: Values[K], field: Field<K>) => string } = {
  text: (value) => value,
  long_text: (value) => value,
  date: (day) => (day ? calendarDay(day) : ""),
  checkbox: (checked, { on }) => (checked ? on.label : ""),
  select: (value, field) => optionOf(field, value)?.label ?? value ?? "",
  multi_select: (names) => names.join(", "),
  number: (number) => (number === null ? "" : String(number)),
  url: (value) => value,
  type: (type) => type?.name ?? "",
  milestone: (milestone) => milestone?.name ?? "",
  estimate: (amount, { unit }) => (amount === null ? "" : estimateText(amount, unit)),
  person: (person) => person?.name ?? "Nobody",
  state: ({ name }) => name,
  tags: (tags) => tags.map(({ name }) => name).join(", "),
};
