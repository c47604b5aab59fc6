import { type SQL, and, eq, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { journalEntries, journalLines } from "@/db/schema";
import type { Batch } from "./batch";
import type { Model, Row } from "./define";
import { type Adjust, erase, eraseFromHistory } from "./erase";
import type { Secret } from "./redact";
import { column } from "./rows";

/** Which records of a model to erase from. Without conditions, all. */
export interface Reach {
  /** A condition on the model's table. */
  rows?: SQL;
  /** A condition on `journal_entries` that picks the same records, since some have no row any more. */
  entries?: SQL;
}

/** Erases from every record in reach that has or had the secret. Returns whether there was any. */
export async function eraseAll(
  batch: Batch,
  model: Model,
  { rows, entries }: Reach,
  secret: Secret,
  adjust?: Adjust,
): Promise<boolean> {
  const { db } = batch;
  const { table, type, erasable = [] } = model;
  const holds = (text: unknown): SQL => mayHold(text, secret);
  const past = await db
    .selectDistinct({
      id: journalEntries.subjectId,
      gone: sql<boolean>`not exists (select from ${table} where ${table.id} = ${journalEntries.subjectId})`,
    })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(
      and(
        eq(journalEntries.subjectType, type),
        entries,
        or(...[journalLines.old, journalLines.new].map((side) => holds(sql`${side} #>> '{}'`))),
      ),
    );
  const tainted = or(
    isAmong(
      table.id,
      past.map(({ id }) => id),
    ),
    ...erasable.map((field) => holds(column(table, field))),
  );
  const present = await db
    .select()
    .from(table)
    .where(and(rows, tainted))
    .orderBy(table.id)
    .for("update");

  let found = false;
  for (const row of present as Row[])
    found = (await erase(batch, model, row, secret, adjust)) || found;
  for (const { id } of past.filter(({ gone }) => gone)) {
    found = (await eraseFromHistory(db, model, { id }, secret)).length > 0 || found;
  }
  return found;
}

/** A condition that picks the texts worth reading. */
export function mayHold(text: unknown, secret: Secret): SQL {
  if (typeof secret === "string") return sql`strpos(cast(${text} as text), ${secret}) > 0`;
  return sql`cast(${text} as text) ~* ${secret.clue ?? ""}`;
}
