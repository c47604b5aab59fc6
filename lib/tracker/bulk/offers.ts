import { and, ne, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { fields, tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { optionalColumns } from "@/lib/tracker/fields/columns";
import { customValues } from "@/lib/tracker/fields/custom-values";
import {
  type CustomValues,
  type Field,
  type Option,
  appliesTo,
  valueOf,
} from "@/lib/tracker/fields/field";
import {
  type OptionalField,
  type OptionalValues,
  hasChoice,
  isOptional,
  withNamesOnce,
} from "@/lib/tracker/fields/optional";
import { mayChange } from "@/lib/tracker/tickets/offers";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";

/** An optional or a custom field, as a menu offers it for some tickets. */
export interface FieldOffer {
  field: Field;
  /** Those of the tickets that have the field, and on which the actor may change it. */
  tickets: (Partial<OptionalValues> & { id: number; fields?: CustomValues })[];
}

/**
 * What can be set on these tickets besides the built-in fields. `samples` has one of them from each of
 * their projects. Fields of several projects are one offer if nobody could tell them apart.
 */
export async function fieldOffers(
  actor: Actor,
  ids: number[],
  samples: TicketDetails[],
): Promise<FieldOffer[]> {
  const byProject = new Map(samples.map((sample) => [sample.projectId, sample]));
  const [catalog, rows] = await Promise.all([
    catalogOf(db(), actor, byProject.size === 1 ? samples[0]!.projectId : undefined),
    readValues(actor, ids),
  ]);

  const offers = new Map<string, FieldOffer>();
  for (const field of catalog.fields) {
    const having = rows.filter((row) => {
      const sample = byProject.get(row.projectId);
      if (!sample || !mayChange(field, sample)) return false;
      if (field.custom?.internal && !sample.rights.has("view internal")) return false;
      return isOptional(field)
        ? valueOf(field, row) !== null || isUsedBy(field, sample)
        : appliesTo(field, row);
    });
    if (having.length === 0) continue;

    const name = JSON.stringify([field.key, field.kind, field.label, field.custom?.internal]);
    const alike = offers.get(name);
    offers.set(name, {
      field: isOptional(field)
        ? narrowed(
            field,
            having.map(({ projectId }) => byProject.get(projectId)!),
          )
        : merged(alike?.field ?? field, field),
      tickets: [...(alike?.tickets ?? []), ...having.map((row) => withOnly(field, row))],
    });
  }
  return [...offers.values()];
}

type Row = Required<FieldOffer["tickets"][number]> & { projectId: number; typeId: number | null };

function readValues(actor: Actor, ids: number[]): Promise<Row[]> {
  // A hundred long texts would be megabytes, and a menu shows only a single ticket's.
  const which = ids.length > 1 ? ne(fields.kind, "long_text") : sql`true`;
  const { id, projectId, typeId } = tickets;
  return db()
    .select({ id, projectId, typeId, ...optionalColumns, fields: customValues(actor, { which }) })
    .from(tickets)
    .where(and(isAmong(id, ids), ticketVisibleTo(actor)))
    .orderBy(id);
}

function isUsedBy(field: OptionalField, sample: TicketDetails): boolean {
  if (field.kind === "estimate") return Boolean(sample.project?.usesEstimates);
  return hasChoice(narrowed(field, [sample]));
}

/** An optional field as it is in these tickets' projects. */
function narrowed(field: OptionalField, samples: TicketDetails[]): OptionalField {
  if (field.kind !== "estimate")
    return withNamesOnce(field, (id) => samples.some(({ projectId }) => projectId === id));
  const [unit = null, ...others] = new Set(samples.map(({ project }) => project?.estimateUnit));
  return { ...field, unit: others.length === 0 ? unit : null };
}

/** The first field with the options of both. One that is archived in only one of them is offered. */
function merged(first: Field, second: Field): Field {
  if (!("options" in first && "options" in second)) return first;
  const options = new Map<string, Option>();
  for (const option of [...first.options, ...second.options]) {
    if (!options.has(option.value) || !option.archived) options.set(option.value, option);
  }
  return { ...first, options: [...options.values()] };
}

function withOnly(field: Field, row: Row): FieldOffer["tickets"][number] {
  const [{ custom }, { id, fields }] = [field, row];
  if (!custom) return { id, [field.key]: valueOf(field, row) };
  return Object.hasOwn(fields, custom.key)
    ? { id, fields: { [custom.key]: fields[custom.key]! } }
    : { id };
}
