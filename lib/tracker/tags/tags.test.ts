import { and, eq, sql } from "drizzle-orm";
import { beforeEach, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { tags, tickets } from "@/db/schema";
import { describeLine } from "@/lib/core/journal";
import { system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { createTicket } from "@/lib/tracker/tickets/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  ADMINS_ONLY,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { TICKET, aMember, aProject, aTicket, aUser, grant, stateId } from "@/test/factories";
import { aGuest } from "@/test/search";
import { deleteTag } from "./delete";
import { tagJournal } from "./journal";
import { mergeTag } from "./merge";
import { findTags, listTags } from "./queries";
import { addTags, removeTags } from "./tag-ticket";
import { updateTag } from "./update";

const NO_TAG = "You cannot tag tickets on this project.";

let project, ticket;

beforeEach(async () => {
  project = await aProject();
  ticket = await aTicket(project, { tags: ["ui"] });
});

const namesOn = async ({ id }) => (await getTicket(system, id)).tags.map(({ name }) => name);
const tagId = async (key) =>
  (
    await db()
      .select()
      .from(tags)
      .where(and(eq(tags.projectId, project.id), eq(tags.key, key)))
  )[0].id;
const sentences = (entry) => entry.lines.map((line) => describeLine(ticketJournal, line));

describe("tagging", () => {
  it("splits at commas, trims, ignores case and adds no duplicates", async () => {
    await addTags(system, ticket.id, {
      tags: " Iteration  1 , UI,,iteration 1, Баг，баг, a\u0000b",
    });
    await addTags(system, ticket.id, { tags: ["БАГ", "Straße", "STRASSE"] });
    expect(await namesOn(ticket)).toEqual(["ab", "Iteration 1", "Straße", "ui", "Баг"]);
  });

  it("makes one tag when many use a new name at once", async () => {
    const made = await Promise.all(
      ["New", "new", "NEW", "nEw"].map((name) => aTicket(project, { tags: [name] })),
    );
    expect(new Set((await Promise.all(made.map(namesOn))).flat()).size).toBe(1);
  });

  it("journalizes what is added and removed, and nothing when nothing changes", async () => {
    const change = () => updateTicket(system, ticket.id, { tags: ["bug"] });
    const entry = (await entriesOf(change)).find(({ subject }) => subject.type === "ticket");
    expect(sentences(entry)).toEqual(['Tag "ui" was removed', 'Tag "bug" was added']);
    expect(await entriesOf(change)).toEqual([]);
    expect(await entriesOf(() => removeTags(system, ticket.id, { tags: "other" }))).toEqual([]);
  });

  it("adds through a comment, and removes one tag, leaving the others", async () => {
    await createComment(system, ticket.id, { text: "Seen.", tags: "bug, slow" });
    await removeTags(system, ticket.id, { tags: "BUG" });
    expect(await namesOn(ticket)).toEqual(["slow", "ui"]);
  });

  it.each([
    ["addTags", (user) => addTags(user, ticket.id, { tags: "bug" })],
    ["removeTags", (user) => removeTags(user, ticket.id, { tags: "ui" })],
    ["updateTicket", (user) => updateTicket(user, ticket.id, { tags: [] })],
    ["createComment", (user) => createComment(user, ticket.id, { text: "Hi", tags: "bug" })],
    ["createTicket", (user) => createTicket(user, project.id, { ...TICKET, tags: "bug" })],
  ])("%s needs `tag`, and not `edit tickets`", async (_, call) => {
    const user = await aMember(project, "create tickets");
    await expectDenial(
      () => call(user),
      NO_TAG,
      () => grant(user, project, "tag"),
    );
  });

  it("checks each field's own right, and needs none for unchanged tags", async () => {
    const [editor, tagger] = [
      await aMember(project, "edit tickets"),
      await aMember(project, "tag"),
    ];
    await updateTicket(editor, ticket.id, { title: "Same tags", tags: ["UI"] });
    await expectRefusal(() => updateTicket(editor, ticket.id, { title: "X", tags: [] }), NO_TAG);
    await expectRefusal(
      () => updateTicket(tagger, ticket.id, { title: "X", tags: [] }),
      "You cannot edit tickets on this project.",
    );
    const closed = await stateId("Closed");
    await expectRefusal(
      () => updateTicket(tagger, ticket.id, { stateId: closed, tags: [] }),
      "You cannot change states on this project.",
    );
    const outsider = await aUser();
    await expectRefusal(() => addTags(outsider, ticket.id, { tags: "x" }), missing("ticket"));
  });

  it("refuses a long name, a 51st tag and what is not a name", async () => {
    const add = (names) => () => addTags(system, ticket.id, { tags: names });
    await expectInvalid(add("x".repeat(51)), {
      tags: "include a name that is too long (maximum is 50 characters)",
    });
    await expectInvalid(add(Array.from({ length: 50 }, (_, n) => `t${n}`)), {
      tags: "are too many (maximum is 50 on a ticket)",
    });
    await expectInvalid(add([1]), { tags: "must be a list of names" });
  });

  it("carries tags over by name when a ticket moves", async () => {
    const other = await aProject();
    await aTicket(other, { tags: "UI" });
    await addTags(system, ticket.id, { tags: "bug" });
    await moveTicket(system, ticket.id, { projectId: other.id });
    expect((await listTags(system, other.id, 1)).tags).toMatchObject([
      { name: "bug", tickets: 1 },
      { name: "UI", tickets: 2 },
    ]);
    expect((await listTags(system, project.id, 1)).tags.map((tag) => tag.tickets)).toEqual([0, 0]);
  });
});

describe("managing", () => {
  it.each([
    ["updateTag", async (user) => updateTag(user, await tagId("ui"), { name: "UX" })],
    ["deleteTag", async (user) => deleteTag(user, await tagId("ui"))],
    ["mergeTag", async (user) => mergeTag(user, await tagId("ui"), { intoId: await tagId("ux2") })],
  ])("%s is for project admins", async (_, call) => {
    await aTicket(project, { tags: "ux2" });
    const [user, outsider] = [await aMember(project, "tag"), await aUser()];
    await expectRefusal(() => call(outsider), missing("tag"));
    await expectDenial(
      () => call(user),
      ADMINS_ONLY,
      () => grant(user, project, "manage"),
    );
  });

  it("renames and recolours a tag, but refuses another tag's name", async () => {
    const id = await tagId("ui");
    await updateTag(system, id, { color: "#000" });
    await expectJournalized(
      () => updateTag(system, id, { name: "UX", color: "#F00" }),
      tagJournal,
      {
        name: ["ui", "UX"],
        color: ["#000000", "#ff0000"],
      },
    );
    await addTags(system, ticket.id, { tags: "ux, bug" });
    expect(await namesOn(ticket)).toEqual(["bug", "UX"]);
    await expectInvalid(() => updateTag(system, id, { name: "Bug" }), {
      name: "belongs to another tag, which you can merge this one into",
    });
    await expectInvalid(() => updateTag(system, id, { name: "a,b" }), {
      name: "can't contain a comma",
    });
  });

  it("merges with an entry on each ticket, those in the trash too, in one batch", async () => {
    const both = await aTicket(project, { tags: "ui, design" });
    await deleteTicket(system, both.id);
    const [ui, design] = [await tagId("ui"), await tagId("design")];
    const entries = await entriesOf(() => mergeTag(system, ui, { intoId: design }));

    const about = ({ id }) =>
      entries.find(({ subject }) => subject.type === "ticket" && subject.id === id);
    expect(sentences(about(ticket))).toEqual(['Tag "ui" was removed', 'Tag "design" was added']);
    expect(sentences(about(both))).toEqual(['Tag "ui" was removed']);
    expect(entries.at(-1)).toMatchObject({ subject: { type: "tag" }, action: "delete" });
    expect(new Set(entries.map(({ batchId }) => batchId)).size).toBe(1);
    expect(await namesOn(ticket)).toEqual(["design"]);
  });

  it("merges only into another tag of the project", async () => {
    const elsewhere = await aTicket(await aProject(), { tags: "far" });
    const ui = await tagId("ui");
    for (const intoId of [ui, (await getTicket(system, elsewhere.id)).tags[0].id]) {
      await expectInvalid(() => mergeTag(system, ui, { intoId }), {
        intoId: "must be another tag of this project",
      });
    }
  });

  it("deletes a tag from more tickets than are loaded at once", async () => {
    const ui = await tagId("ui");
    await db().execute(sql`with made as (
      insert into ${tickets} (project_id, state_id, title)
      select ${project.id}, ${ticket.stateId}, 'Bulk' from generate_series(1, 600) returning id)
      insert into ticket_tags select id, ${ui} from made`);
    const entries = await entriesOf(() => deleteTag(system, ui));
    expect(entries.filter(({ subject }) => subject.type === "ticket")).toHaveLength(601);
    expect(new Set(entries.map(({ batchId }) => batchId)).size).toBe(1);
    expect(await namesOn(ticket)).toEqual([]);
  });
});

it("lists, counts and suggests tags only from the tickets that the viewer can see", async () => {
  await aTicket(project, { tags: "ui, lawsuit", confidential: true });
  const seenBy = async (user) => ({
    listed: (await listTags(user, project.id, 1)).tags.map((tag) => `${tag.name} ${tag.tickets}`),
    offered: (await findTags(user, { projectId: project.id, typed: "U", limit: 9 })).map(
      ({ name }) => name,
    ),
  });
  expect(await seenBy(await aMember(project, "tag"))).toEqual({
    listed: ["ui 1"],
    offered: ["ui"],
  });
  expect(await seenBy(await aMember(project, "view confidential"))).toEqual({
    listed: ["lawsuit 1", "ui 2"],
    offered: ["ui", "lawsuit"],
  });
  expect(await seenBy(await aGuest(ticket))).toEqual({ listed: [], offered: [] });
});
