import { type SQL, and, eq, inArray, or } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { fields, journalLines, tickets } from "@/db/schema";
import {
  type Secret,
  type Line,
  about,
  allowRewrite,
  containsText,
  inEntries,
  redactText,
  secretLine,
  sparedBy,
} from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, fieldKnownOn } from "@/lib/core/permissions";
import type { CustomField } from "@/lib/tracker/fields/field";
import { filledOn, readSlots } from "@/lib/tracker/fields/values/slots";
import { replaceRows } from "@/lib/tracker/fields/values/write";
import { ticketJournal } from "@/lib/tracker/tickets/journal";

/** A person field holds text too: the name that an import kept. */
const TEXT_KINDS = ["text", "long_text", "url", "person"] as const;

function holdsText(secret: Secret): SQL {
  return inArray(
    fields.kind,
    TEXT_KINDS.filter((kind) => !sparedBy(secret).includes(kind)),
  );
}

/**
 * Erases from the present and past custom values of a locked ticket, also the hidden and archived ones.
 * Returns whether the secret was in one that the actor may know of.
 */
export async function eraseFromValues(
  tx: Tx,
  actor: Actor,
  { id: ticketId, projectId }: { id: number; projectId: number },
  secret: Secret,
): Promise<boolean> {
  const inPast = await eraseFromLines(tx, ticketId, secret);
  const which = or(and(holdsText(secret), filledOn(ticketId)), isAmong(fields.id, inPast));
  const slots = await readSlots(tx, ticketId, which);
  const inPresent = slots.flatMap(({ field, held }) =>
    typeof held.value === "string" && containsText(held.value, secret)
      ? { field, held, next: { ...held, value: redactText(held.value, secret) } }
      : [],
  );
  await replaceRows(tx, ticketId, inPresent);

  const tainted = slots
    .map(({ field }) => field)
    .filter(
      (field) => inPast.includes(field.custom.id) || inPresent.some((one) => one.field === field),
    );
  for (const internal of [false, true]) {
    const isOfSort = (field: CustomField): boolean => isQuiet(field, projectId) === internal;
    const newVersion = inPresent.some(({ field }) => isOfSort(field));
    const how = { action: "erase", internal, newVersion } as const;
    await tx.journal.recordValues(
      ticketJournal,
      ticketId,
      tainted.filter(isOfSort).map(lineOf),
      how,
    );
  }
  return tainted.length > 0 && knowsAny(tx, actor, ticketId, tainted);
}

/** Returns the ids of the fields that had the secret. */
async function eraseFromLines(tx: Tx, ticketId: number, secret: Secret): Promise<number[]> {
  const { entryId, position, fieldId } = journalLines;
  const rows = await tx
    .select({ line: journalLines })
    .from(journalLines)
    .innerJoin(fields, and(eq(fields.id, fieldId), holdsText(secret)))
    .where(inEntries(tx, about(ticketJournal, ticketId)));
  const tainted = rows
    .map(({ line }) => line)
    .filter((line) => containsText([line.old, line.new], secret));

  for (const line of tainted) {
    const erased = (["old", "new"] as const).flatMap((side) => {
      const value = line[side];
      if (typeof value !== "string") return [];
      const text = redactText(value, secret);
      return [
        [side, text],
        [`${side}Label`, line[`${side}Label`] && text],
      ];
    });
    await allowRewrite(tx, async () => {
      await tx
        .update(journalLines)
        .set(Object.fromEntries(erased))
        .where(and(eq(entryId, line.entryId), eq(position, line.position)));
    });
  }
  return [...new Set(tainted.map((line) => line.fieldId!))];
}

/** A value from an earlier project is shown to nobody, so its erasure must not raise the public version. */
function isQuiet({ custom }: CustomField, projectId: number): boolean {
  return custom.internal || (custom.projectId ?? projectId) !== projectId;
}

function lineOf({ key, custom }: CustomField): Line {
  return { ...secretLine(key), fieldId: custom.id };
}

async function knowsAny(
  tx: Tx,
  actor: Actor,
  ticketId: number,
  some: CustomField[],
): Promise<boolean> {
  const ids = some.map(({ custom }) => custom.id);
  const known = await tx
    .select({ id: fields.id })
    .from(fields)
    .innerJoin(tickets, eq(tickets.id, ticketId))
    .where(and(isAmong(fields.id, ids), fieldKnownOn(actor)));
  return known.length > 0;
}
