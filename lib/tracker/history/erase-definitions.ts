import { and, eq, inArray } from "drizzle-orm";
import {
  type Value,
  desks,
  fieldOptions,
  fields,
  journalEntries,
  journalLines,
  ticketTypes,
} from "@/db/schema";
import { type Secret, type Model, allowRewrite, containsText } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { foldLabel } from "@/lib/platform/text/names";
import { MAX_FIELD_NAME, MAX_HELP, MAX_OPTION_NAME } from "@/lib/tracker/custom-fields/input";
import { fieldJournal } from "@/lib/tracker/custom-fields/journal";
import { MAX_KEY, keyFor } from "@/lib/tracker/custom-fields/key";
import { fieldsBeside, optionsOf } from "@/lib/tracker/custom-fields/records";
import { lockDefinitions, ownedBy } from "@/lib/tracker/definitions/scope";
import { MAX_DESK_NAME } from "@/lib/tracker/desks/input";
import { deskJournal } from "@/lib/tracker/desks/journal";
import { MAX_TYPE_NAME } from "@/lib/tracker/types/input";
import { typeJournal } from "@/lib/tracker/types/journal";
import { typesBeside } from "@/lib/tracker/types/records";
import { eraseFromOptionLabels } from "./erase-option-labels";
import { freeName } from "./free-name";

/** Erases from a project's types, fields, options and sender name or, with null, the site's. Returns whether any had it. */
export async function eraseFromDefinitions(
  tx: Tx,
  scope: number | null,
  secret: Secret,
): Promise<boolean> {
  await lockDefinitions(tx);
  const itsFields = ownedBy(fields.projectId, scope);
  const fieldIds = tx.select({ id: fields.id }).from(fields).where(itsFields);
  const found = [
    // First, while history still has the names from which the keys were made.
    await eraseFromKeys(tx, scope, secret),
    await tx.journal.eraseAll(
      typeJournal,
      { rows: ownedBy(ticketTypes.projectId, scope) },
      secret,
      async (changes, id) => withFreeName(changes, id, MAX_TYPE_NAME, await typesBeside(tx, scope)),
    ),
    await tx.journal.eraseAll(fieldJournal, { rows: itsFields }, secret, async (changes, id) => ({
      ...(await withFreeName(changes, id, MAX_FIELD_NAME, await fieldsBeside(tx, scope))),
      ...("help" in changes && { help: [...String(changes.help)].slice(0, MAX_HELP).join("") }),
      // With the marker in it, a date or a link would be no value of its kind.
      ...("defaultValue" in changes && { defaultValue: null }),
    })),
    await tx.journal.eraseAll(
      fieldJournal.options,
      { rows: inArray(fieldOptions.fieldId, fieldIds) },
      secret,
      async (changes, id) => {
        const [option] = await tx.select().from(fieldOptions).where(eq(fieldOptions.id, id));
        return withFreeName(changes, id, MAX_OPTION_NAME, await optionsOf(tx, option!.fieldId));
      },
    ),
    await eraseFromOptionLabels(
      tx,
      (await fieldIds).map(({ id }) => id),
      secret,
    ),
    await tx.journal.eraseAll(
      deskJournal,
      { rows: ownedBy(desks.id, scope) },
      secret,
      (changes, id) => withFreeName(changes, id, MAX_DESK_NAME, []),
    ),
  ];
  return found.includes(true);
}

/** Keeps a name from which a secret was erased within its length, and apart from `all` the others. */
export async function withFreeName(
  changes: Record<string, Value>,
  id: number,
  maxLength: number,
  all: { id: number; name: string }[],
): Promise<object> {
  if (typeof changes.name !== "string") return changes;
  const taken = new Set(all.flatMap((other) => (other.id === id ? [] : foldLabel(other.name))));
  const holders = async (name: string): Promise<number> => Number(taken.has(foldLabel(name)));
  return { ...changes, name: await freeName(changes.name, maxLength, holders) };
}

const keyJournal: Model = { ...fieldJournal, erasable: ["key"] };

/** The one case in which a key changes: it has the secret, or was made from a name that had it. */
async function eraseFromKeys(tx: Tx, scope: number | null, secret: Secret): Promise<boolean> {
  const rows = await tx
    .select({ field: fields, firstName: journalLines.new })
    .from(fields)
    .innerJoin(journalEntries, creationOfField)
    .innerJoin(
      journalLines,
      and(eq(journalLines.entryId, journalEntries.id), eq(journalLines.property, "name")),
    )
    .where(ownedBy(fields.projectId, scope));
  const tainted = rows.filter(
    ({ field, firstName }) =>
      containsText(field.key, secret) ||
      (containsText(firstName, secret) && isMadeFrom(field.key, String(firstName))),
  );

  for (const { field } of tainted) {
    const key = keyFor(
      "erased",
      (await fieldsBeside(tx, scope)).map((other) => other.key),
    );
    await tx.journal.erase(keyJournal, field, field.key, () => ({ key }));
    await allowRewrite(tx, async () => {
      await tx
        .update(journalLines)
        .set({ property: `fields.${key}` })
        .where(eq(journalLines.fieldId, field.id));
    });
  }
  return tainted.length > 0;
}

const creationOfField = and(
  eq(journalEntries.subjectType, fieldJournal.type),
  eq(journalEntries.subjectId, fields.id),
  eq(journalEntries.action, "create"),
);

/** `keyFor` may have cut the name and numbered it. */
function isMadeFrom(key: string, name: string): boolean {
  const stem = key.replace(/_\d+$/, "");
  return (
    key === keyFor(name) ||
    stem === keyFor(name) ||
    (key.length === MAX_KEY && keyFor(name).startsWith(stem))
  );
}
