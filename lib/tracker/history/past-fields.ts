import type { Past } from "@/lib/core/journal";
import { keptNameOf } from "@/lib/tracker/fields/columns";
import { type Field, type Kind, type Values, byField, valueOf } from "@/lib/tracker/fields/field";

/**
 * The type of each kind's past value. For a state or a tag, history has only its id and its name
 * then.
 */
type PastValues = Omit<Values, "state" | "tags"> & {
  state: { id: number; name: string };
  tags: { id: number; name: string }[];
};

export type PastValuesOf<Present> = {
  [Key in keyof Present]: Present[Key] extends Values["state"]
    ? PastValues["state"]
    : Present[Key] extends Values["tags"]
      ? PastValues["tags"]
      : Present[Key];
};

/** The fields' values in a replayed history. A field that no entry mentions has its `present` value. */
export function pastValues(
  fields: readonly Field[],
  past: Past,
  present: object,
): Record<string, unknown> {
  const valueThen = <K extends Kind>(field: Field<K>): PastValues[K] =>
    READERS[field.kind](field, past, present);
  return byField(fields, valueThen);
}

type Reader<K extends Kind> = (field: Field<K>, past: Past, present: object) => PastValues[K];

const READERS: { [K in Kind]: Reader<K> } = {
  number: attribute,
  url: attribute,
  multi_select: attribute,
  type(field, past, present) {
    const [type, now] = [reference(field, past), valueOf(field, present)];
    if (!type) return now;
    return type.id ? { ...type, icon: type.id === now?.id ? now.icon : "" } : null;
  },
  milestone(field, past, present) {
    const milestone = reference(field, past) ?? valueOf(field, present);
    return milestone?.id ? milestone : null;
  },
  estimate: attribute,
  text: attribute,
  long_text: attribute,
  date: attribute,
  checkbox: attribute,
  select: attribute,
  person(field, past, present) {
    const keptName = attribute<"text">({ key: keptNameOf(field) }, past, present);
    if (keptName) return { id: null, name: keptName };
    const user = reference(field, past) ?? valueOf(field, present);
    return user?.id ? user : null;
  },
  state: (field, past, present) => reference(field, past) ?? valueOf(field, present),
  tags: ({ key }, { members }) =>
    (members[key] ?? []).flatMap(({ id, label }) => (label === null ? [] : [{ id, name: label }])),
};

function attribute<K extends Kind>(
  { key }: { key: string; kind?: K },
  past: Past,
  present: object,
): Values[K] {
  const recorded = past.values[key];
  return (recorded ? recorded.value : (present as Record<string, unknown>)[key]) as Values[K];
}

/** The record that a field referred to then. The id is 0 if the field was empty. */
function reference({ key }: Field, past: Past): { id: number; name: string } | undefined {
  const recorded = past.values[key];
  return recorded && { id: Number(recorded.value), name: recorded.label ?? "" };
}
