import { type SQL, getTableColumns, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { milestones, projects, ticketTypes, tickets, users } from "@/db/schema";
import { outsiderOr } from "@/lib/tracker/requests/author";
import { stateSummary } from "@/lib/tracker/states/queries";
import { tagsOfTicket } from "@/lib/tracker/tags/queries";
import type { Named } from "@/lib/tracker/tickets/imported";
import {
  type EstimateUnit,
  type Field,
  type Kind,
  type Values,
  type ValuesOf,
  byField,
  inputName,
} from "./field";

// Where the values of built-in fields are stored. For custom fields, see custom-values.ts.

/** The values of these fields, as columns for a query that joins `states` to `tickets`. */
export function fieldColumns<F extends Field>(
  fields: readonly F[],
  options: { withEmail?: boolean } = {},
): Columns<F> {
  return byField(fields, (field) => COLUMNS[field.kind](field, options)) as Columns<F>;
}

/** The column of `tickets` that holds a field's value, or the id of the record that it names. */
export function columnOf(field: Pick<Field, "key" | "kind">): PgColumn {
  return ticketColumn(inputName(field));
}

/** Where a person field keeps the name of an imported person who has no account. */
export function keptNameOf({ key }: { key: string }): string {
  return `${key}Name`;
}

export function ticketColumn(name: string): PgColumn {
  const column = (getTableColumns(tickets) as Record<string, PgColumn | undefined>)[name];
  if (!column) throw new Error(`Tickets have no column "${name}".`);
  return column;
}

/** A column: the user that a person field names, or else the name that an import kept. */
export function personColumn(
  field: { key: string },
  { withEmail = false } = {},
): SQL<Values["person"]> {
  const keptName = ticketColumn(keptNameOf(field));
  const email = sql.raw(withEmail ? ", 'email', person.email" : "");
  return sql`coalesce(
    (select json_build_object('id', person.id, 'name', person.name${email})
      from ${users} person where person.id = ${columnOf({ ...field, kind: "person" })}),
    case when ${keptName} is not null then json_build_object('id', null, 'name', ${keptName}) end)`;
}

/** A column: the ticket's author, who may also be an outsider. */
export function authorColumn(options?: { withEmail?: boolean }): SQL<Named | null> {
  return outsiderOr(tickets.contactId, personColumn({ key: "author" }, options));
}

/** A column: the ticket's type. */
export const typeColumn: SQL<Values["type"]> = sql`${sql`(
  select json_build_object('id', type.id, 'name', type.name, 'icon', type.icon)
  from ${ticketTypes} type where type.id = ${tickets.typeId})`}`;

/** A column: the ticket's milestone, unless that is deleted. */
export const milestoneColumn: SQL<Values["milestone"]> = sql`${sql`(
  select json_build_object('id', milestone.id, 'name', milestone.name)
  from ${milestones} milestone
  where milestone.id = ${tickets.milestoneId} and milestone.deleted_at is null)`}`;

/** A column: the unit of the ticket's estimate, which a guest may know too. Null without an estimate. */
export const estimateUnitColumn: SQL<EstimateUnit | null> = sql`${sql`(
  select project.estimate_unit from ${projects} project
  where project.id = ${tickets.projectId} and ${tickets.estimate} is not null)`}`;

/** Columns: the ticket's `OptionalValues`. */
export const optionalColumns = {
  type: typeColumn,
  milestone: milestoneColumn,
  estimate: tickets.estimate,
  estimateUnit: estimateUnitColumn,
};

type Columns<F extends Field> = { [Key in keyof ValuesOf<F>]: SQL<ValuesOf<F>[Key]> };

const COLUMNS: Record<Kind, (field: Field, options: { withEmail?: boolean }) => object> = {
  text: columnOf,
  long_text: columnOf,
  date: columnOf,
  checkbox: columnOf,
  select: columnOf,
  multi_select: columnOf,
  number: columnOf,
  url: columnOf,
  type: () => typeColumn,
  milestone: () => milestoneColumn,
  estimate: columnOf,
  person: personColumn,
  state: () => stateSummary,
  tags: () => tagsOfTicket,
};
