import { gt, max, sql } from "drizzle-orm";
import { expect } from "vitest";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, type Model, readEntries } from "@/lib/core/journal";
import { AppError, Invalid } from "@/lib/platform/errors";
import { snapshot } from "./snapshot";

type Call = () => Promise<unknown>;

export const ADMINS_ONLY = "You must be an admin to do that.";
export const missing = (noun: string) => `The ${noun} you were looking for could not be found.`;

/** The call is refused with this sentence, and leaves every table as it was. */
export async function expectRefusal(call: Call, message: string) {
  expect((await refusalOf(call)).message).toBe(message);
}

/** The call is refused with these problems, by field, and leaves every table as it was. */
export async function expectInvalid(call: Call, fields: Record<string, string>) {
  const error = await refusalOf(call);
  expect(error).toBeInstanceOf(Invalid);
  expect((error as Invalid).fields).toEqual(
    Object.fromEntries(Object.entries(fields).map(([name, problem]) => [name, [problem]])),
  );
}

/**
 * A verb's denial test: the call is refused and no table changes. Once `allow` has run, the same
 * call succeeds and writes to the journal.
 */
export async function expectDenial(call: Call, message: string, allow: () => unknown) {
  await expectRefusal(call, message);
  await allow();
  expect(await entriesOf(call)).not.toHaveLength(0);
}

/** `expectDenial` for a verb that writes no journal entry: it must change a table or the job queue. */
export async function expectUnjournalizedDenial(call: Call, message: string, allow: () => unknown) {
  const jobs = async () => [
    ...(await db().execute(sql`select * from graphile_worker.jobs order by id`)),
  ];
  const jobsBefore = await jobs();
  await expectRefusal(call, message);
  expect(await jobs()).toEqual(jobsBefore);

  await allow();
  const before = [await snapshot(db()), await jobs()];
  await call();
  expect([await snapshot(db()), await jobs()]).not.toEqual(before);
}

/** The call writes one entry about a record of `model`, with exactly these properties as [old, new]. */
export async function expectJournalized(
  call: Call,
  model: Model,
  properties: Record<string, unknown[]>,
) {
  const entries = (await entriesOf(call)).filter((entry) => entry.subject.type === model.type);
  expect(entries).toHaveLength(1);
  expect(changesIn(entries[0])).toEqual(properties);
  return entries[0];
}

/** An entry's lines as [old, new], with references and members by name. */
export function changesIn(entry: JournalEntry) {
  return Object.fromEntries(
    entry.lines.map((line) => [
      line.property,
      line.targetType ? [line.oldLabel, line.newLabel] : [line.old, line.new],
    ]),
  );
}

/** The entries that a call writes. */
export async function entriesOf(call: Call): Promise<JournalEntry[]> {
  const [{ last }] = await db()
    .select({ last: max(journalEntries.id) })
    .from(journalEntries);
  await call();
  return readEntries(db(), gt(journalEntries.id, last ?? 0));
}

/** The error with which the call is refused. No table may change. */
export async function refusalOf(call: Call): Promise<AppError> {
  const before = await snapshot(db());
  const error = await call().then(
    () => "The call was not refused.",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(AppError);
  expect(await snapshot(db())).toEqual(before);
  return error;
}

/** The entry that a call writes about a record of this type. */
export async function entryOf(call: Call, type = "ticket"): Promise<JournalEntry> {
  return (await entriesOf(call)).find(({ subject }) => subject.type === type);
}
