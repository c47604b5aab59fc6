import type { CustomKind, Project } from "@/db/schema";
import type { Action } from "@/lib/core/permissions/actions";
import type { Category } from "@/lib/tracker/states/categories";

// A field is described by plain data, so a description can come from code or from a row, and can be
// sent to the browser. Behaviour belongs to the kind: each surface has a table keyed by `Kind`.

/** A ticket field. No property is optional, so a description must decide on every surface. */
export type Field<K extends Kind = Kind> = { [P in K]: { kind: P } & Surfaces & Settings[P] }[K];

export type Kind = keyof Settings;

interface Surfaces {
  /**
   * The field's name in code and in the journal. The API and the JSON export use it in snake case.
   * A custom field's is a path, such as `fields.severity`, so that it never equals a built-in one.
   */
  key: string;
  custom: Custom | null;
  /** The field's name on pages, in history and in the CSV export. */
  label: string;
  /** Where the ticket's page shows the value. */
  place: "heading" | "body" | "panel";
  /** Which ticket forms ask for the value. */
  form: "new and edit" | "new" | "none";
  /** Whether list rows and board cards carry the value. */
  list: boolean;
  bulk: boolean;
  /** The single key that opens the field's menu. Only a bulk field can have one. */
  shortcut: string | null;
  search: FieldSearch | null;
  import: {
    /** The name by which `--column` chooses this field. */
    name: string;
    /** Whether a bad value refuses its row. Otherwise the value is left out, with a warning. */
    strict: boolean;
  };
  rights: {
    /** The rights needed to give a new ticket a value, beyond `create tickets`. */
    create: readonly Action[];
    change: readonly [Action, ...Action[]];
    /** Further rights needed when the ticket is confidential. */
    confidential: readonly Action[];
    /** Whether `edit own` lets the ticket's author change it, in place of the `change` rights. */
    author: boolean;
  };
}

/** What only a custom field has. */
export interface Custom {
  id: number;
  /** The key that its admin chose, under which a ticket's `fields` has the value. */
  key: string;
  /** Null for a field of every project. */
  projectId: number | null;
  /** The types whose tickets have the field. If there are none, every ticket has it. */
  typeIds: number[];
  internal: boolean;
  help: string;
  /** Whether a new ticket needs a value. */
  required: boolean;
  /** The states that a ticket cannot enter without a value. */
  requiredStateIds: number[];
  /** A new ticket's value, as a verb takes it. */
  default: string | number | boolean | string[] | null;
  /** Whether list rows and board cards show the value by default. */
  listed: boolean;
}

export type CustomField<K extends CustomKind = CustomKind> = Field<K> & { custom: Custom };

/** A ticket's custom values by `Custom.key`. It has only those that are set and that the reader sees. */
export type CustomValues = Record<string, Values[CustomKind]>;

interface FieldSearch {
  /** The filter's name, as in `due:today`, `has:due` and `sort:due`. */
  name: string;
  /** What the search box says about the filter. */
  help: string;
  /** Whether the list has a menu for the filter. */
  menu: boolean;
  sort: boolean;
  /** Whether the filter claims every term with its name. Otherwise it claims only those with a date. */
  strict: boolean;
}

/** What each kind needs to know about a field. */
interface Settings {
  text: { required: boolean; maxLength: number };
  long_text: { maxLength: number };
  date: {
    /** The key of another date field, which this one may not come after. */
    notAfter: string | null;
    /** The word before the day in a list, such as "Due". */
    prefix: string;
    /**
     * The words before an overdue day. If null, the day is never overdue, and lists omit it once it
     * has passed.
     */
    overduePrefix: string | null;
  };
  /** A form shows a box with the `hint`. A menu, under `menuLabel`, offers `on` and `off`. */
  checkbox: { hint: string | null; menuLabel: string; on: Appearance; off: Appearance };
  /** The options are in ascending order. Lists do not mark the default one. */
  select: { options: readonly Option[]; default: string | null };
  multi_select: { options: readonly Option[] };
  number: object;
  url: { maxLength: number };
  type: { types: readonly TicketType[] };
  /** The open milestones, soonest due first. */
  milestone: { milestones: readonly OpenMilestone[] };
  /** The unit is null if the field stands for projects that differ in it. */
  estimate: { unit: EstimateUnit | null };
  /** `prefix` goes before the name for a screen reader, as in "Assigned to". */
  person: { prefix: string };
  state: object;
  tags: object;
}

export interface Option extends Appearance {
  /** For a custom field, the option's name. */
  value: string;
  /** Only the option of a custom field has an id. */
  id?: number;
  /** An archived option stays on the tickets that have it, and cannot be chosen anew. */
  archived?: true;
}

export interface TicketType {
  id: number;
  name: string;
  icon: string;
  /** Null for a type of every project. */
  projectId: number | null;
  /** A removed type stays on the tickets that have it, and cannot be chosen anew. */
  archived: boolean;
}

export interface OpenMilestone {
  id: number;
  name: string;
  projectId: number;
  dueOn: string | null;
}

export type EstimateUnit = Project["estimateUnit"];

export interface Appearance {
  label: string;
  icon?: "low" | "normal" | "high" | "urgent" | "lock" | "users";
  tone?: "warning" | "danger";
}

/** The type of each kind's value, as queries return it. */
export interface Values {
  text: string;
  long_text: string;
  date: string | null;
  checkbox: boolean;
  select: string | null;
  multi_select: string[];
  number: number | null;
  url: string;
  type: Pick<TicketType, "id" | "name" | "icon"> | null;
  /** Null too while the ticket's milestone is deleted. */
  milestone: { id: number; name: string } | null;
  estimate: number | null;
  /** The id is null for a name that an import kept as text. Only an admin's export has `email`. */
  person: { id: number | null; name: string; email?: string | null } | null;
  state: { id: number; name: string; color: string; closed: boolean; category: Category };
  tags: { id: number; name: string; color: string }[];
}

/** The values of these fields, by key. */
export type ValuesOf<F extends Field> = {
  [One in F as One["key"]]: One extends { default: string; options: readonly Option[] }
    ? One["options"][number]["value"]
    : Values[One["kind"]];
};

const REFERENCES = ["person", "state", "type", "milestone"] as const;

/** The name under which verbs take a field's value. A reference is given by its id. */
export type InputName<F extends Field> = F["kind"] extends (typeof REFERENCES)[number]
  ? `${F["key"]}Id`
  : F["key"];

/** A custom field's is its path in a verb's input, whatever its kind. */
export function inputName(field: Pick<Field, "key" | "kind"> & { custom?: Custom | null }): string {
  const isReference = REFERENCES.some((kind) => kind === field.kind);
  return isReference && !field.custom ? `${field.key}Id` : field.key;
}

/** A field's value in a ticket that was read with `fieldColumns` and `customValues`. */
export function valueOf<K extends Kind>(field: Field<K>, ticket: object): Values[K] {
  if (!field.custom) return (ticket as Record<string, Values[K]>)[field.key] as Values[K];
  const { fields = {} } = ticket as { fields?: CustomValues };
  const { key } = field.custom;
  return (Object.hasOwn(fields, key) ? fields[key] : UNSET[field.kind as CustomKind]) as Values[K];
}

const UNSET: Pick<Values, CustomKind> = {
  text: "",
  long_text: "",
  url: "",
  number: null,
  date: null,
  checkbox: false,
  select: null,
  multi_select: [],
  person: null,
};

export function isCustom(field: Field): field is CustomField {
  return field.custom !== null;
}

/** Whether a ticket of this project and type has the field. `fieldShownOn` is the rule in SQL. */
export function appliesTo(
  { custom }: Field,
  ticket: { projectId: number; typeId: number | null },
): boolean {
  if (!custom) return true;
  const { projectId, typeIds } = custom;
  return (
    (projectId === null || projectId === ticket.projectId) &&
    (typeIds.length === 0 || (ticket.typeId !== null && typeIds.includes(ticket.typeId)))
  );
}

/** An object with one property for each field, by default under the field's key. */
export function byField<F extends Field, Value>(
  fields: readonly F[],
  value: (field: F) => Value,
  name: (field: F) => string = ({ key }) => key,
): Record<string, Value> {
  return Object.fromEntries(fields.map((field) => [name(field), value(field)]));
}
