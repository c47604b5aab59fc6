import { type SQL, and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import type { Model } from "./define";
import { type Secret, redactText } from "./redact";
import { allowRewrite, inEntries } from "./rewrite";

// Labels are copies of names. A record has had few names, so each distinct label is rewritten once.

/** Erases a secret from the labels of the entries that match `where`. */
export async function eraseFromSubjectLabels(
  db: Database,
  { identifier }: Model,
  where: SQL,
  secret: Secret,
): Promise<void> {
  const { subjectLabel } = journalEntries;
  const rows = await db.selectDistinct({ label: subjectLabel }).from(journalEntries).where(where);
  for (const { label } of rows) {
    const isComposed = typeof identifier === "object" && label.startsWith("{");
    const erased = isComposed ? redactParts(label, secret) : redactText(label, secret);
    if (erased === label) continue;
    await allowRewrite(db, async () => {
      await db
        .update(journalEntries)
        .set({ subjectLabel: erased })
        .where(and(where, eq(subjectLabel, label)));
    });
  }
}

/**
 * Erases a secret from the lines that name a record of this type, or only the one with this id, in
 * the entries that match `where` or in all. Returns whether any line had it.
 */
export async function eraseFromLineLabels(
  db: Database,
  target: { type: string; id?: number },
  where: SQL | undefined,
  secret: Secret,
): Promise<boolean> {
  let found = false;
  for (const side of ["old", "new"] as const) {
    const column = journalLines[`${side}Label`];
    const naming = and(
      where && inEntries(db, where),
      eq(journalLines.targetType, target.type),
      target.id === undefined ? undefined : eq(journalLines[side], target.id),
    );
    const rows = await db.selectDistinct({ label: column }).from(journalLines).where(naming);
    for (const { label } of rows) {
      if (label === null || redactText(label, secret) === label) continue;
      found = true;
      await allowRewrite(db, async () => {
        await db
          .update(journalLines)
          .set({ [`${side}Label`]: redactText(label, secret) })
          .where(and(naming, eq(column, label)));
      });
    }
  }
  return found;
}

function redactParts(label: string, secret: Secret): string {
  return JSON.stringify(JSON.parse(label), (_, part: unknown) =>
    typeof part === "string" ? redactText(part, secret) : part,
  );
}
