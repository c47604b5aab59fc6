import { and, eq, isNull, max, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import {
  type Project,
  type Ticket,
  fields,
  journalEntries,
  journalLines,
  projects,
} from "@/db/schema";
import { type EntryLine, readEntries } from "@/lib/core/journal";
import {
  type OptionalField,
  type OptionalValues,
  optionalFields,
} from "@/lib/tracker/fields/optional";
import { namesOfInsiders, personIn } from "@/lib/tracker/fields/values/people";
import { NOTHING, readSlots } from "@/lib/tracker/fields/values/slots";
import type { ValueChange } from "@/lib/tracker/fields/values/write";
import { ticketJournal } from "./journal";
import { typesAfterMove } from "./type";

/**
 * What a move does to a ticket's type and values. A project's own fields need nothing, since their
 * values are only hidden elsewhere. A person in a field of the whole site is dropped if they cannot see
 * the destination, and is put back when the ticket returns.
 */
export async function planMove(
  db: Database,
  ticket: Pick<Ticket, "id" | "typeId">,
  projectId: number,
): Promise<{ typeId: number | null; people: ValueChange[] }> {
  const { typeId, left } = (await arrivalsIn(db, [ticket], projectId))[0]!;

  const ofSite = and(isNull(fields.projectId), eq(fields.kind, "person"));
  const wanted = (await readSlots(db, ticket.id, ofSite)).flatMap((slot) => {
    const dropped = left.find((line) => line.fieldId === slot.field.custom.id && line.new === null);
    const userId = slot.held.value === null ? dropped?.old : personIn(slot.field, slot.held);
    return typeof userId === "number" ? { slot, userId } : [];
  });
  const names = await namesOfInsiders(
    db,
    projectId,
    wanted.map(({ userId }) => userId),
  );
  const people = wanted.map(({ slot, userId }) => {
    const label = names.get(userId);
    return { ...slot, next: label === undefined ? NOTHING : { value: userId, label } };
  });
  return { typeId, people };
}

/** For a preview: the fields whose values `moveTicket` would clear. */
export function clearedByMove(
  ticket: OptionalValues,
  { estimateUnit }: Pick<Project, "estimateUnit">,
): OptionalField[] {
  return optionalFields([], ticket).filter(
    (field) =>
      field.kind === "milestone" || (field.kind === "estimate" && field.unit !== estimateUnit),
  );
}

/** Hours cannot be converted into points, so an estimate stays only if the unit does. */
export async function keepsEstimate(
  db: Database,
  { projectId, estimate }: Pick<Ticket, "projectId" | "estimate">,
  { estimateUnit }: Pick<Project, "estimateUnit">,
): Promise<boolean> {
  if (estimate === null) return true;
  const alike = and(eq(projects.id, projectId), eq(projects.estimateUnit, estimateUnit));
  return (await db.$count(projects, alike)) > 0;
}

/** Each ticket's type in the project, and the lines of the entry with which it last `left` there. */
export async function arrivalsIn(
  db: Database,
  moving: Pick<Ticket, "id" | "typeId">[],
  projectId: number,
): Promise<{ typeId: number | null; left: EntryLine[] }[]> {
  const last = db
    .select({ id: max(journalEntries.id) })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(
      and(
        eq(journalEntries.subjectType, ticketJournal.type),
        isAmong(
          journalEntries.subjectId,
          moving.map(({ id }) => id),
        ),
        eq(journalLines.property, "project"),
        eq(journalLines.old, projectId),
      ),
    )
    .groupBy(journalEntries.subjectId);
  const entries = await readEntries(db, sql`${journalEntries.id} = any(array(${last}))`, {
    withoutTexts: true,
  });
  const found = moving.map(({ id, typeId }) => {
    const left = entries.find(({ subject }) => subject.id === id)?.lines ?? [];
    return { typeId, left, had: left.find(({ property }) => property === "type")?.old };
  });
  const typeIds = await typesAfterMove(db, found, projectId);
  return found.map(({ left }, index) => ({ left, typeId: typeIds[index] ?? null }));
}
