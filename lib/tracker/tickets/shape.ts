import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { customValues } from "@/lib/tracker/fields/custom-values";
import {
  type CustomField,
  type CustomValues,
  type Field,
  appliesTo,
  isCustom,
} from "@/lib/tracker/fields/field";
import {
  type OptionalField,
  type OptionalValues,
  optionalFields,
} from "@/lib/tracker/fields/optional";
import { typeField } from "@/lib/tracker/fields/type-field";
import { templatesOf } from "@/lib/tracker/types/templates";
import { mayChange } from "./offers";
import type { TicketDetails } from "./queries";

/** What a project adds to its ticket forms. */
export interface Shape {
  type?: Field<"type">;
  /** The milestone and the estimate, where they are used. */
  planning: Exclude<OptionalField, { kind: "type" }>[];
  /** The types' templates, by id. */
  templates: Record<number, string>;
  /** The custom fields of every type. */
  fields: CustomField[];
  /** The ticket that is edited. Its values include those that come back with a type on offer. */
  ticket?: OptionalValues & { fields: CustomValues };
  /** The type that a new ticket starts with. */
  typeId?: number;
  /** The milestone that a new ticket starts in. */
  milestoneId?: number;
}

/** The optional and the custom fields that pass `maySet`. Undefined if there are none. */
export async function formShape(
  actor: Actor,
  projectId: number,
  maySet: (field: Field) => boolean,
  edited?: Pick<TicketDetails, "id" | "fields"> & OptionalValues,
): Promise<Shape | undefined> {
  const settable = (await catalogOf(db(), actor, projectId)).fields.filter(maySet);
  const optional = optionalFields(settable, edited).filter(maySet);
  const type = optional.find((field) => field.kind === "type");
  const planning = optional.filter((field) => field.kind !== "type");
  const ids = type?.types.flatMap(({ id, archived }) => (archived ? [] : id)) ?? [];
  const fields = settable.filter(isCustom);
  if (optional.length + fields.length === 0) return undefined;
  const ticket = edited && {
    type: edited.type,
    milestone: edited.milestone,
    estimate: edited.estimate,
    estimateUnit: edited.estimateUnit,
    fields: edited.fields,
  };
  if (ticket && type && fields.some(({ custom }) => custom.typeIds.length > 0))
    ticket.fields = await valuesWithTypes(actor, edited.id, ids);
  return { type, planning, fields, ticket, templates: type ? await templatesOf(actor, ids) : {} };
}

/** Only for an actor who may give the ticket these types. */
async function valuesWithTypes(
  actor: Actor,
  ticketId: number,
  withTypes: number[],
): Promise<CustomValues> {
  const [row] = await db()
    .select({ values: customValues(actor, { withTypes }) })
    .from(tickets)
    .where(and(eq(tickets.id, ticketId), ticketVisibleTo(actor)));
  return row?.values ?? {};
}

/** The optional and the custom fields that the reader may change. A reader who may not takes no query. */
export async function changeableFields(reader: Actor, ticket: TicketDetails): Promise<Field[]> {
  if (!mayChange(typeField([]), ticket)) return [];
  const { fields } = await catalogOf(db(), reader, ticket.projectId);
  return fields.filter((field) => appliesTo(field, ticket) && mayChange(field, ticket));
}
