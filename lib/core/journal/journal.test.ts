import { eq, sql } from "drizzle-orm";
import { boolean, integer, pgTable, serial, text, timestamp } from "drizzle-orm/pg-core";
import { beforeAll, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { changesIn, entriesOf, expectJournalized } from "@/test/expectations";
import { aUser } from "@/test/factories";
import { snapshot } from "@/test/snapshot";
import { about, defineJournal, describeLine, readEntries, replay } from ".";

// The journal knows nothing of tickets, so it is tested on a library.
const writers = pgTable("writers", { id: serial().primaryKey(), first: text(), last: text() });
const books = pgTable("books", {
  id: serial().primaryKey(),
  title: text(),
  pages: integer(),
  lent: boolean(),
  dueAt: timestamp({ withTimezone: true }),
  genres: text().array(),
  code: text(),
  writerId: integer(),
});
const parts = pgTable("parts", {
  id: serial().primaryKey(),
  bookId: integer(),
  name: text(),
  digest: text(),
  note: text(),
});

const writerJournal = defineJournal(writers, {
  type: "writer",
  identifier: ({ first, last }) => `${first} ${last}`,
  attributes: ["first", "last"],
});
const partJournal = defineJournal(parts, {
  type: "part",
  identifier: "name",
  attributes: ["name", "digest", "note"],
});
const child = (track) => ({ model: partJournal, key: "bookId", track });
const bookJournal = defineJournal(books, {
  type: "book",
  identifier: "title",
  attributes: ["title", "pages", "lent", "dueAt", "genres"],
  erasable: ["title"],
  secrets: ["code"],
  references: { writer: writerJournal },
  subresources: { loans: child("membership"), blurb: child("updates"), chapters: child("both") },
  attachments: { scans: { model: partJournal, key: "bookId", name: "name", content: "digest" } },
});

beforeAll(async () => {
  await db().execute(sql`
    create table writers (id serial primary key, first text, last text);
    create table books (id serial primary key, title text, pages int, lent boolean, due_at timestamptz, genres text[], code text, writer_id int);
    create table parts (id serial primary key, book_id int, name text, digest text, note text)`);
});

const change = <Result>(work: (journal: Tx["journal"]) => Promise<Result>, actor = system) =>
  mutation((tx) => work(tx.journal))(actor);
const aBook = (values = {}) =>
  change((journal) => journal.create(bookJournal, { title: "Emma", ...values }));
const edit = (book, changes) => () =>
  change((journal) => journal.update(bookJournal, book.id, changes));
const sentencesOf = async (book) =>
  (await readEntries(db(), about(bookJournal, book.id)))
    .slice(1)
    .flatMap(({ lines }) => lines.map((line) => describeLine(bookJournal, line)));

describe("entries", () => {
  it("are one per record and one batch per action, with actor, time and channel", async () => {
    const [one, two, user] = [await aBook(), await aBook(), await aUser()];
    const entries = await entriesOf(() =>
      change(
        async (journal) => {
          await journal.update(bookJournal, one.id, { title: "Draft", pages: 1 });
          await journal.update(bookJournal, two.id, { lent: true });
          await journal.update(bookJournal, one.id, { title: "Persuasion", pages: null });
        },
        { ...user, via: "email" },
      ),
    );
    expect(entries.map(changesIn)).toEqual([
      { title: ["Emma", "Persuasion"] },
      { lent: [null, true] },
    ]);
    const stamp = {
      batchId: entries[0].batchId,
      actor: { id: user.id, name: user.name },
      via: "email",
      createdAt: expect.any(Date),
    };
    expect(entries).toMatchObject([stamp, stamp]);
  });

  it("may have no actor, and call a record by its number when it has no identifier", async () => {
    const plain = defineJournal(books, { type: "book", attributes: ["title"] });
    const [entry] = await entriesOf(() =>
      change((journal) => journal.create(plain, { title: "Emma" })),
    );
    expect(entry).toMatchObject({
      actor: null,
      via: "system",
      subject: { label: `Book #${entry.subject.id}` },
    });
  });

  it("are not written when nothing changed, or when changes cancel out", async () => {
    const book = await aBook({ genres: ["novel"], dueAt: new Date(5000) });
    expect(
      await entriesOf(
        edit(book, { title: "Emma", genres: ["novel"], dueAt: new Date(5000), pages: undefined }),
      ),
    ).toEqual([]);
    const thereAndBack = () =>
      change(async (journal) => {
        await journal.update(bookJournal, book.id, { title: "Other" });
        await journal.update(bookJournal, book.id, { title: "Emma" });
      });
    expect(await entriesOf(thereAndBack)).toEqual([]);
  });

  it("are written for each of more records than are held at once", async () => {
    await db()
      .insert(books)
      .values(Array.from({ length: 1100 }, () => ({ pages: 7 })));
    const entries = await entriesOf(() =>
      change((journal) => journal.updateAll(bookJournal, eq(books.pages, 7), { lent: true })),
    );
    expect(new Set(entries.map(({ subject }) => subject.id)).size).toBe(1100);
    expect(new Set(entries.map(({ batchId }) => batchId)).size).toBe(1);
  });
});

describe("values", () => {
  it("come back with their type", async () => {
    const book = await aBook({ title: "123", pages: 0, lent: true, genres: [] });
    const dueAt = new Date("2026-01-05T10:00:00.123Z");
    await expectJournalized(
      edit(book, { title: "null", pages: 474, lent: false, dueAt, genres: ["novel", "true"] }),
      bookJournal,
      {
        title: ["123", "null"],
        pages: [0, 474],
        lent: [true, false],
        dueAt: [null, dueAt],
        genres: [[], ["novel", "true"]],
      },
    );
    await expectJournalized(edit(book, { pages: null }), bookJournal, { pages: [474, null] });
  });

  it("of a secret are never recorded", async () => {
    const book = await aBook({ code: "sesame-1" });
    await edit(book, { code: "sesame-2" })();
    expect(await sentencesOf(book)).toEqual(["Code was changed"]);
    expect((await snapshot(db())).journal_lines).not.toContain("sesame");
  });

  it("of a reference keep the name that it had, through a rename and a delete", async () => {
    const writer = (first) =>
      change((journal) => journal.create(writerJournal, { first, last: "Brontë" }));
    const [anne, emily] = [await writer("Anne"), await writer("Emily")];
    const book = await aBook({ writerId: anne.id });
    await edit(book, { writerId: emily.id })();
    await change((journal) => journal.update(writerJournal, anne.id, { first: "Acton" }));
    await change((journal) => journal.destroy(writerJournal, eq(writers.id, emily.id)));
    expect(await sentencesOf(book)).toEqual([
      'Writer was modified from "Anne Brontë" to "Emily Brontë"',
    ]);
  });

  it("of a newly declared attribute are not blamed on the next editor", async () => {
    const earlier = defineJournal(books, { type: "book", attributes: ["title"] });
    const book = await change((journal) => journal.create(earlier, { title: "Emma", pages: 474 }));
    const retitled = await expectJournalized(edit(book, { title: "Emma II" }), bookJournal, {
      title: ["Emma", "Emma II"],
    });
    await expectJournalized(edit(book, { pages: 500 }), bookJournal, { pages: [474, 500] });
    expect(
      replay(await readEntries(db(), about(bookJournal, book.id)), retitled.id).values.pages.value,
    ).toBe(474);
  });
});

describe("subresources", () => {
  it.each([
    ["loans", ['Part "One" was added', 'Part "Two" was removed']],
    ["blurb", ['Part "Two" was modified']],
    ["chapters", ['Part "One" was added', 'Part "Two" was modified', 'Part "Two" was removed']],
  ])("are recorded on their parent as %s declares", async (name, sentences) => {
    const [book, model] = [await aBook(), bookJournal[name]];
    const part = await change((journal) => journal.create(model, { bookId: book.id, name: "One" }));
    await change((journal) => journal.update(model, part.id, { name: "Two" }));
    await change((journal) => journal.destroy(model, eq(parts.id, part.id)));
    expect(await sentencesOf(book)).toEqual(sentences);
  });

  it("link a modification to the child's own entry", async () => {
    const book = await aBook();
    const part = await change((journal) =>
      journal.create(bookJournal.chapters, { bookId: book.id, name: "One" }),
    );
    const [own, parents] = await entriesOf(() =>
      change((journal) => journal.update(bookJournal.chapters, part.id, { note: "Long" })),
    );
    expect(changesIn(own)).toEqual({ note: [null, "Long"] });
    expect(parents.lines).toMatchObject([{ targetEntryId: own.id }]);
  });

  it("show a one-to-one child being replaced, and a child moving to another parent", async () => {
    const [book, other] = [await aBook(), await aBook()];
    const old = await change((journal) =>
      journal.create(bookJournal.chapters, { bookId: book.id, name: "Old" }),
    );
    await change(async (journal) => {
      await journal.update(bookJournal.chapters, old.id, { bookId: other.id });
      await journal.create(bookJournal.chapters, { bookId: book.id, name: "New" });
    });
    expect(await sentencesOf(book)).toEqual([
      'Part "Old" was added',
      'Part "Old" was removed',
      'Part "New" was added',
    ]);
    expect(await sentencesOf(other)).toEqual(['Part "Old" was added']);
  });

  it("count an attachment as changed when its name or its content is, and only then", async () => {
    const book = await aBook();
    const scan = await change((journal) =>
      journal.create(bookJournal.scans, { bookId: book.id, name: "a.png", digest: "1" }),
    );
    for (const changes of [{ digest: "2" }, { note: "Thumbnail made" }, { name: "b.png" }]) {
      await change((journal) => journal.update(bookJournal.scans, scan.id, changes));
    }
    expect(await sentencesOf(book)).toEqual([
      'Part "a.png" was added',
      'Part "a.png" was modified',
      'Part "b.png" was modified',
    ]);
  });
});

describe("the journal", () => {
  it("rolls the change back when the entry cannot be written", async () => {
    const book = await aBook();
    const before = await snapshot(db());
    const ghost = { ...system, id: 999_999 };
    await expect(
      change((journal) => journal.update(bookJournal, book.id, { title: "Lost" }), ghost),
    ).rejects.toThrow("journal_entries");
    expect(await snapshot(db())).toEqual(before);
  });

  it.each([
    () => db().update(journalEntries).set({ subjectLabel: "Forged" }),
    () => db().update(journalLines).set({ new: "Forged" }),
    () => db().delete(journalLines),
    () => db().delete(journalEntries),
    () => db().execute(sql`truncate journal_entries cascade`),
  ])("cannot be rewritten, case %#", async (tamper) => {
    await expect(tamper()).rejects.toMatchObject({
      cause: { message: expect.stringContaining("append-only") },
    });
  });

  it("is append-only again after an erasure, within the same transaction", async () => {
    const book = await aBook({ title: "The key is sesame" });
    const tamper = mutation(async (tx) => {
      await tx.journal.erase(bookJournal, book, "sesame");
      await tx.delete(journalLines);
    });
    await expect(tamper(system)).rejects.toMatchObject({
      cause: { message: expect.stringContaining("append-only") },
    });
  });
});
