import { and, eq, inArray, isNotNull, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { fields, journalLines } from "@/db/schema";
import { type Secret, allowRewrite, containsText, redactText } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";

/** Erases from the names that tickets' history keeps of these fields' options. Returns whether any had it. */
export async function eraseFromOptionLabels(
  tx: Tx,
  fieldIds: number[],
  secret: Secret,
): Promise<boolean> {
  const lines = isAmong(journalLines.fieldId, fieldIds);
  let found = false;
  for (const side of ["oldLabel", "newLabel"] as const) {
    const column = journalLines[side];
    const rows = await tx
      .selectDistinct({ label: sql<string>`${column}`, id: fields.id, kind: fields.kind })
      .from(journalLines)
      .innerJoin(fields, eq(fields.id, journalLines.fieldId))
      .where(and(lines, isNotNull(column), inArray(fields.kind, ["select", "multi_select"])));
    for (const { label, id, kind } of rows) {
      const names = kind === "select" ? [label] : (JSON.parse(label) as string[]);
      if (!containsText(names, secret)) continue;
      found = true;
      const erased = names.map((name) => redactText(name, secret));
      await allowRewrite(tx, async () => {
        await tx
          .update(journalLines)
          .set({ [side]: kind === "select" ? erased[0] : JSON.stringify(erased) })
          .where(and(eq(journalLines.fieldId, id), eq(column, label)));
      });
    }
  }
  return found;
}
