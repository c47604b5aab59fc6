import { eq, sql } from "drizzle-orm";
import { integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { journalLines } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { changesIn, entriesOf } from "@/test/expectations";
import { Bulk, about, defineJournal, describeLine, isErased, readEntries, replay } from ".";
import { insertMany } from "./insert-many";

const forms = pgTable("forms", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  name: text(),
  answers: jsonb(),
});
const formJournal = defineJournal(forms, {
  type: "form",
  identifier: "name",
  attributes: ["answers"],
  erasable: ["answers"],
});

beforeAll(async () => {
  await db().execute(sql`create table forms (id serial primary key, name text, answers jsonb)`);
});

const change = (work) => mutation((tx) => work(tx.journal, tx))(system);
const aForm = (answers) => change((journal) => journal.create(formJournal, { answers }));
const edit = (form, answers) =>
  change((journal) => journal.update(formJournal, form.id, { answers }));
const historyOf = (form) => readEntries(db(), about(formJournal, form.id));

const TIME = "2026-01-05T10:00:00.123Z";
const RUNS = { seed: 18, numRuns: 60 };

/** Nested lists and objects, whose keys are often those that the stored form uses as tags. */
function valuesWith(...leaves) {
  const key = fc.oneof(fc.constantFrom("time", "object", "toJSON"), fc.string());
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.constantFrom(null, TIME), ...leaves),
      tie("container"),
    ),
    container: fc.oneof(
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
}

it("reads back any value as it was written, singly or in bulk", async () => {
  const [{ id: entryId }] = await historyOf(await aForm(null));
  let position = 0;
  const { value } = valuesWith(fc.date({ noInvalidDate: true }));
  await fc.assert(
    fc.asyncProperty(value, async (written) => {
      const line = { entryId, kind: "value", property: "answers", new: written };
      await db()
        .insert(journalLines)
        .values({ ...line, position: position++ });
      await insertMany(db(), journalLines, [{ ...line, position: position++ }]);
      const lines = await db()
        .select({ value: journalLines.new })
        .from(journalLines)
        .where(sql`${journalLines.entryId} = ${entryId} and position >= ${position - 2}`);
      expect(lines).toStrictEqual([{ value: written }, { value: written }]);
    }),
    { ...RUNS, examples: [[{ time: TIME }], [{ object: { time: new Date(TIME) } }]] },
  );
});

it("replays any series of lists and objects to the value after each change", async () => {
  const series = fc.array(valuesWith().container, { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(series, async (values) => {
      const form = await aForm(null);
      const lastEntryIds = [];
      for (const value of values) {
        await edit(form, value);
        lastEntryIds.push((await historyOf(form)).at(-1).id);
      }
      const entries = await historyOf(form);
      expect(lastEntryIds.map((id) => replay(entries, id).values.answers.value)).toEqual(values);
    }),
    { ...RUNS, numRuns: 25 },
  );
});

it("still reads the dates that earlier releases stored", async () => {
  const [{ id }] = await historyOf(await aForm(null));
  await db().execute(sql`insert into journal_lines (entry_id, position, kind, property, old, new)
    values (${id}, 0, 'value', 'due', '{"time": "2026-01-05T10:00:00.123Z"}',
      '[{"time": "2026-01-05T10:00:00.123Z"}]')`);
  const [line] = await db().select().from(journalLines).where(eq(journalLines.entryId, id));
  expect([line.old, line.new]).toStrictEqual([new Date(TIME), [new Date(TIME)]]);
});

it("records no change for an equal object whose keys are in another order", async () => {
  const form = await aForm({ size: 1, colours: ["red"] });
  expect(await entriesOf(() => edit(form, { colours: ["red"], size: 1 }))).toEqual([]);
});

it("records the objects of records that are created in bulk", async () => {
  const answers = { time: TIME, list: [{ a: null }] };
  const entries = await entriesOf(() =>
    change(async (_journal, tx) => {
      const bulk = await Bulk.start(tx, system);
      const [id] = await bulk.reserveIds(formJournal, 1);
      await bulk.create(formJournal, [{ id, answers }]);
    }),
  );
  expect(entries.map(changesIn)).toStrictEqual([{ answers: [null, answers] }]);
});

it("describes lists and objects in a sentence", async () => {
  const form = await aForm({ os: ["Linux", "macOS"], paid: true });
  await edit(form, [{ seats: 3 }, {}]);
  const [, { lines }] = await historyOf(form);
  expect(describeLine(formJournal, lines[0])).toBe(
    'Answers was modified from os: ("Linux", "macOS"), paid: yes to (seats: 3), (nothing)',
  );
});

it("erases a secret at any depth, from the record and from its history", async () => {
  const form = await aForm({ notes: ["key: sesame", 7] });
  const row = await edit(form, [{ sesame: { again: "sesame!" } }]);
  expect(await change((journal) => journal.erase(formJournal, row, "sesame"))).toBe(true);

  const erased = [{ "[erased]": { again: "[erased]!" } }];
  const [, { lines }] = await historyOf(form);
  expect(lines).toMatchObject([{ old: { notes: ["key: [erased]", 7] }, new: erased }]);
  expect([isErased(lines[0].old), isErased({ notes: ["key"] })]).toEqual([true, false]);
  expect(await db().select().from(forms).where(eq(forms.id, form.id))).toMatchObject([
    { answers: erased },
  ]);
});
