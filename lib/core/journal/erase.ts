import { and, eq, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Value, journalEntries, journalLines } from "@/db/schema";
import type { Batch } from "./batch";
import type { Model, Row } from "./define";
import { eraseFromLineLabels, eraseFromSubjectLabels } from "./erase-labels";
import { labelToStore } from "./labels";
import { secretLine } from "./lines";
import { type JournalEntry, about, readEntries } from "./read";
import { addLines } from "./record";
import { type Secret, containsText, redact, sparedBy } from "./redact";
import { inEntries, allowRewrite } from "./rewrite";
import { saveRows } from "./rows";

/** Turns a record's erased texts into the columns to save, where a name must be unique or short. */
export type Adjust = (changes: Record<string, Value>, id: number) => object | Promise<object>;

export async function erase(
  batch: Batch,
  model: Model,
  row: Row,
  secret: Secret,
  adjust: Adjust = (changes) => changes,
): Promise<boolean> {
  const present = erasableIn(model, secret).filter((field) =>
    containsText(row[field] as Value, secret),
  );
  const fields = new Set([...present, ...(await eraseFromHistory(batch.db, model, row, secret))]);
  if (fields.size === 0) return false;

  const erased = Object.fromEntries(
    present.map((field) => [field, redact(row[field] as Value, secret)]),
  );
  const changes = present.length > 0 ? await adjust(erased, row.id) : {};
  const newVersion = present.length > 0 && batch.firstChange(model, row.id);
  const [saved] = await saveRows(batch.db, model, [row.id], changes, newVersion);
  await recordErasure(batch, model, saved!, [...fields]);
  return true;
}

/** Records which properties had a secret, on the record and on each record that it is part of. */
export async function recordErasure(
  batch: Batch,
  model: Model,
  row: Row,
  properties: string[],
): Promise<void> {
  await batch.add(model, row, "erase", properties.map(secretLine));
  await recordErasureAbove(batch, model, row);
}

async function recordErasureAbove(batch: Batch, model: Model, row: Row): Promise<void> {
  const { parent } = model;
  if (!parent) return;
  const internal = model.internal?.(row) ?? false;
  const lines = [{ ...secretLine(parent.property), internal }];
  const how = { action: "erase", internal } as const;
  const above = await addLines(batch, parent.model, Number(row[parent.key]), lines, how);
  if (above) await recordErasureAbove(batch, parent.model, above);
}

/** Erases a secret from every past value of a record's texts. Returns the properties that had it. */
export async function eraseFromHistory(
  db: Database,
  model: Model,
  row: Row,
  secret: Secret,
): Promise<string[]> {
  const erasable = erasableIn(model, secret);
  const entries = await readEntries(db, about(model, row.id));
  const tainted = entries.flatMap((entry) =>
    entry.lines
      .filter(
        (line) =>
          erasable.includes(line.property) &&
          (containsText(line.old, secret) || containsText(line.new, secret)),
      )
      .map((line) => ({ entry, line })),
  );
  if (tainted.length === 0) return [];

  await allowRewrite(db, async () => {
    for (const { entry, line } of tainted) {
      Object.assign(line, { old: redact(line.old, secret), new: redact(line.new, secret) });
      // A tick's label is an excerpt, which may hold half the secret.
      const labels = { oldLabel: line.oldLabel && "", newLabel: line.newLabel && "" };
      await db
        .update(journalLines)
        .set({ old: line.old, new: line.new, ...labels })
        .where(and(eq(journalLines.entryId, entry.id), eq(journalLines.property, line.property)));
    }
    if (typeof model.identifier !== "string") await rebuildLabels(db, model, row, entries);
  });
  const properties = new Set(tainted.map(({ line }) => line.property));
  if (typeof model.identifier === "string" && properties.has(model.identifier)) {
    await eraseFromName(db, model, row, secret);
  }
  return [...properties];
}

function erasableIn({ erasable = [] }: Model, secret: Secret): string[] {
  return erasable.filter((field) => !sparedBy(secret).includes(field));
}

/** Erases from the copies of a record's name: in its own entries, and in the lines that name it. */
async function eraseFromName(db: Database, model: Model, row: Row, secret: Secret): Promise<void> {
  const { type, parent, namedElsewhere } = model;
  await eraseFromSubjectLabels(db, model, about(model, row.id), secret);
  if (!parent && !namedElsewhere) return;
  const where = parent && about(parent.model, Number(row[parent.key]));
  await eraseFromLineLabels(db, { type, id: row.id }, where, secret);
}

/** A label may be an excerpt with half the secret in it, so each is rebuilt from the erased values. */
async function rebuildLabels(
  db: Database,
  model: Model,
  row: Row,
  entries: JournalEntry[],
): Promise<void> {
  const pastRow = { ...row };
  let previous: string | undefined;

  for (const entry of entries) {
    for (const line of entry.lines) if (line.kind === "value") pastRow[line.property] = line.new;
    const label = await labelToStore(db, model, pastRow);
    await db
      .update(journalEntries)
      .set({ subjectLabel: label })
      .where(eq(journalEntries.id, entry.id));

    if (model.parent) {
      const parent = about(model.parent.model, Number(row[model.parent.key]));
      await db
        .update(journalLines)
        .set({
          oldLabel: sql`case when ${journalLines.old} is not null then ${previous ?? label} end`,
          newLabel: sql`case when ${journalLines.new} is not null then ${label} end`,
        })
        .where(and(inEntries(db, parent), eq(journalLines.targetEntryId, entry.id)));
    }
    previous = label;
  }
}
