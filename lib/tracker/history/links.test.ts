import { randomUUID } from "node:crypto";
import { beforeEach, expect, it } from "vitest";
import { sentencesOf } from "@/components/history/sentences";
import { db } from "@/db/client";
import { system } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { addRelation } from "@/lib/tracker/relations/add";
import { removeRelation } from "@/lib/tracker/relations/remove";
import { setParent } from "@/lib/tracker/relations/set-parent";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeTicket } from "@/lib/tracker/trash/purge";
import { aMember, aProject, aTicket, anAdmin, grant } from "@/test/factories";
import { snapshot } from "@/test/snapshot";
import { aProjectWithWebhook } from "@/test/webhooks";
import { audit } from "./audit";
import { getEntry, projectActivity } from "./entries";
import { eraseSecret } from "./erase";
import { fullTicketAt } from "./full-past";
import { sliceThreadEntries } from "./of-thread";
import { ticketAt } from "./past";
import { getTimeline } from "./timeline";

let shop, depot, here, there, admin, secret;

beforeEach(async () => {
  secret = randomUUID();
  [shop, depot] = [await aProject({ name: "Shop" }), await aProject({ name: "Depot" })];
  [here, there] = [await aTicket(shop), await aTicket(depot, { title: `Key ${secret}` })];
  admin = await anAdmin();
});

const link = (kind = "blocked_by", other = there) =>
  addRelation(admin, here.id, { kind, ticketId: other.id });

async function timelineOf(reader, { id } = here) {
  const { items } = await getTimeline(reader, await getTicket(reader, id));
  return items.flatMap(({ entry, changes }) => sentencesOf(entry, changes, []));
}

const journalOf = (reader) =>
  sliceThreadEntries(reader, COMMENT.thread, here.id, { offset: 0, limit: 1 });

/** All that tells of the ticket's history. */
const traces = async (reader) => ({
  timeline: await getTimeline(reader, await getTicket(reader, here.id)),
  journal: await journalOf(reader),
  activity: await projectActivity(reader, shop.id),
  past: await ticketAt(reader, here.id, { time: new Date("2900-01-01") }),
});

it("words a link on both ends, with today's title and a way to the other ticket", async () => {
  await removeRelation(admin, (await link()).id);
  await setParent(admin, here.id, { parentId: there.id });
  await updateTicket(admin, there.id, { title: "Renamed" });

  const page = `/tickets/${there.id}`;
  expect(await timelineOf(admin)).toEqual([
    { text: `Now blocked by #${there.id} Renamed`, page },
    { text: `No longer blocked by #${there.id} Renamed`, page },
    { text: `Became a sub-ticket of #${there.id} Renamed`, page },
  ]);
  expect((await timelineOf(admin, there)).slice(0, 3)).toMatchObject([
    { text: `Now blocks #${here.id} Make it shiny` },
    { text: `No longer blocks #${here.id} Make it shiny` },
    { text: `Sub-ticket added: #${here.id} Make it shiny` },
  ]);
});

it("leaves no trace of a link until the reader sees its other end", async () => {
  const reader = await aMember(shop, "manage");
  const before = await traces(reader);
  const { entryId } = await link();
  expect(await traces(reader)).toEqual(before);
  await expect(getEntry(reader, entryId, { audit: true })).rejects.toThrow(NotFound);

  await grant(reader, depot, "view");
  expect(await timelineOf(reader)).toHaveLength(1);
  expect((await journalOf(reader)).total).toBe(2);
});

it("hides a link to the trash from a site admin too, except in the audit", async () => {
  const before = await traces(admin);
  const { entryId } = await link();
  const audited = async () => {
    const entry = (await audit(admin, {})).entries.find(({ id }) => id === entryId);
    expect(await getEntry(admin, entryId, { audit: true })).toEqual(entry);
    return sentencesOf(entry, entry.lines, []);
  };

  await deleteTicket(admin, there.id);
  expect(await traces(admin)).toEqual(before);
  await expect(getEntry(admin, entryId)).rejects.toThrow(NotFound);
  expect(await audited()).toMatchObject([{ text: expect.stringContaining(secret) }]);

  await restoreTicket(admin, there.id);
  expect(await timelineOf(admin)).toHaveLength(1);
  await deleteTicket(admin, there.id);
  await purgeTicket(admin, there.id);
  expect(await traces(admin)).toEqual(before);
  expect(await audited()).toEqual([{ text: `Now blocked by #${there.id} (purged)` }]);
  expect(JSON.stringify(await snapshot(db()))).not.toContain(secret);
});

it("hides a link into a deleted project from a site admin", async () => {
  await link();
  await deleteProject(admin, depot.id);
  expect(await timelineOf(admin)).toEqual([]);
  expect((await journalOf(admin)).total).toBe(1);
});

it("keeps no copy of a secret that is erased from the other end's title", async () => {
  await link();
  await eraseSecret(admin, there.id, { secret });
  expect(JSON.stringify(await snapshot(db()))).not.toContain(secret);
});

it("shows a link once in a project's activity, and once in each of two projects", async () => {
  const other = await aTicket(shop);
  await link("blocked_by", other);
  await link("relates", other);
  await link("blocked_by");
  await link("duplicated_by", other);
  const child = await aTicket(shop, { parentId: here.id });

  const links = async ({ id }) =>
    (await projectActivity(admin, id)).entries.flatMap(({ subject, lines }) =>
      lines.flatMap((line) => (line.targetType === "ticket" ? [[subject.id, line.property]] : [])),
    );
  expect(await links(shop)).toEqual([
    [child.id, "parent"],
    [other.id, "duplicates"],
    [here.id, "blockedBy"],
    [here.id, "relates"],
    [other.id, "blocks"],
  ]);
  expect(await links(depot)).toEqual([[there.id, "blocks"]]);
});

it("counts a link as no version and no change of a ticket in the past", async () => {
  await updateTicket(admin, here.id, { title: "Second" });
  const { version, updatedAt } = await getTicket(admin, here.id);
  const { entryId } = await link();
  const linkedAt = (await getEntry(admin, entryId)).createdAt;
  await link("relates");
  await updateTicket(admin, here.id, { title: "Third" });

  expect(await fullTicketAt(admin, here.id, linkedAt)).toMatchObject({ version, updatedAt });
});

it("tells a project's webhook of a link only if both ends are in the project", async () => {
  const { receiver, project, heard } = await aProjectWithWebhook();
  const own = await aTicket(project, { title: "Own", parentId: there.id });
  await addRelation(system, own.id, { kind: "blocks", ticketId: there.id });
  expect(await heard()).toEqual(["ticket.create"]);
  expect(JSON.stringify(receiver.payloads())).not.toMatch(/Key |parent/);

  await aTicket(project, { parentId: own.id });
  await heard();
  expect(receiver.payloads().flatMap(({ data }) => data.lines)).toContainEqual({
    property: "parent",
    old: null,
    new: own.id,
    old_label: null,
    new_label: "Own",
  });
});
