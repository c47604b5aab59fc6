import { sql } from "drizzle-orm";
import { beforeAll, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { journalEntries, mails, webhookDeliveries } from "@/db/schema";
import { listInbox } from "@/lib/channels/notifications/inbox";
import { system } from "@/lib/core/permissions";
import { utcDay } from "@/lib/platform/time/days";
import { QUEUES } from "@/lib/tracker/desks/queues";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { ticketAt } from "@/lib/tracker/history/past";
import { projectOverview } from "@/lib/tracker/history/trend";
import { burnUp } from "@/lib/tracker/milestones/history/burn-up";
import { type LookBack, lookBack } from "@/lib/tracker/milestones/history/look-back";
import { getMilestone } from "@/lib/tracker/milestones/queries";
import { listProjects } from "@/lib/tracker/projects/queries";
import { childrenOf } from "@/lib/tracker/relations/children";
import { ancestorsOf, relationsOf } from "@/lib/tracker/relations/queries";
import { endsTooLate } from "@/lib/tracker/roadmap/dates";
import { periodOf } from "@/lib/tracker/roadmap/period";
import { getRoadmap } from "@/lib/tracker/roadmap/queries";
import { ticketsToWarnOf } from "@/lib/tracker/targets/warnings";
import { listTickets } from "@/lib/tracker/tickets/list";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { ownWeek } from "@/lib/tracker/time/week";
import { signedIn } from "@/test/accounts";
import { expectRefusal } from "@/test/expectations";
import { stateId } from "@/test/factories";
import { queuedJobs, runJobs } from "@/test/jobs";
import { titlesFound } from "@/test/search";
import { dayOfWork, workingDay } from "./clock";
import { fillDemo } from "./fill";

let password: string;
let began: Date;
let earlierEntries: (typeof journalEntries.$inferSelect)[];
let queued: { tasks: string[]; mails: number };

const signInAs = (name: string) => signedIn({ email: `${name}@example.com`, password });
const rows = async (query: string) => [...(await db().execute(sql.raw(query)))];
const entries = () => db().select().from(journalEntries).orderBy(journalEntries.id);

const idOf = async (table: string, column: string, value: string) =>
  Number((await rows(`select id from ${table} where ${column} = '${value}'`))[0].id);
const ticketId = (title: string) => idOf("tickets", "title", title);
const milestone = async (name: string) =>
  getMilestone(system, await idOf("milestones", "name", name));

beforeAll(async () => {
  vi.stubEnv("SMTP_URL", "smtp://127.0.0.1:9").stubEnv("MAIL_FROM", "tickets@example.com");
  [began, earlierEntries] = [new Date(), await entries()];
  ({ password } = await fillDemo());
  const tasks = (await queuedJobs()).map(({ task }) => task);
  queued = { tasks: [...new Set(tasks)].sort(), mails: await db().$count(mails) };
  vi.unstubAllEnvs();
});

it("dates every row in the past, leaves earlier history alone, and keeps the journal append-only", async () => {
  const timestamps = await rows(`select table_name, column_name from information_schema.columns
    where table_schema = 'public' and data_type like 'timestamp%' and column_name !~ '(expires|due|warn)_at$'`);
  expect(timestamps.length).toBeGreaterThan(40);
  for (const { table_name, column_name } of timestamps) {
    const fresh = `select from ${table_name} where ${column_name} >= '${began.toISOString()}'`;
    expect(await rows(fresh), `${table_name}.${column_name}`).toEqual([]);
  }

  const all = await entries();
  expect(earlierEntries).not.toEqual([]);
  expect(all.slice(0, earlierEntries.length)).toEqual(earlierEntries);
  const times = all.slice(earlierEntries.length).map(({ createdAt }) => createdAt.getTime());
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(times.at(-1) - times[0]).toBeGreaterThan(30 * 86_400_000);
  await expect(rows("update journal_entries set created_at = now()")).rejects.toMatchObject({
    cause: { message: expect.stringContaining("append-only") },
  });
});

it.each(["ticket", "comment", "topic", "post", "file"])(
  "gives each %s the times of its journal entries",
  async (type) => {
    const imported = ["ticket", "comment"].includes(type) ? "imported_at" : "null";
    const internal = type === "ticket" ? "it.internal_updated_at" : "null";
    // A link is recorded on both tickets, and changes the time of neither.
    const compared = await rows(`select coalesce(${imported}, it.created_at) = min(entry.created_at)
      and greatest(${imported}, ${internal}, it.updated_at) = max(entry.created_at) as agrees
    from ${type}s it join journal_entries entry on subject_type = '${type}' and subject_id = it.id
    where entry.action <> 'update' or exists (select from journal_lines
      where entry_id = entry.id and target_type is distinct from 'ticket')
      or not exists (select from journal_lines where entry_id = entry.id)
    group by it.id`);
    expect(new Set(compared.map(({ agrees }) => agrees))).toEqual(new Set([true]));
  },
);

it("has a task that was ticked in place", async () => {
  expect(
    await rows(
      "select new_label from journal_lines where kind = 'value' and new_label <> '' and property <> 'estimate'",
    ),
  ).toEqual([{ new_label: "Import publication dates from the stock feed" }]);
});

it("has earlier versions of a ticket, and a trend", async () => {
  const [{ filed }] = await rows("select created_at::text as filed from tickets where id = 1");
  expect(await ticketAt(system, 1, { time: new Date(String(filed)) })).toMatchObject({
    title: "Checkout is broken",
    state: { name: "New" },
    comments: [],
  });
  const { trend, byState } = await projectOverview(system, 1, 30);
  expect(new Set(trend.map(({ open }) => open)).size).toBeGreaterThan(7);
  expect(new Set(trend.map(({ closed }) => closed)).size).toBeGreaterThan(5);
  expect(Math.min(...byState.map(({ count }) => count))).toBeGreaterThan(3);
});

it.each([
  '"gift card"',
  "春樹",
  "достоевский",
  "KES-31",
  "is:confidential",
  "is:open due:<today",
  "is:open due:today..+7d",
  "is:open start:>today",
  "priority:urgent",
  "is:cancelled",
  "state:Review has:reviewer",
  "is:done was:Review type:Bug",
  "type:Request hours:>20 has:notes",
  'is:open was:Open tag:"Iteration 2"',
])("has tickets for the search %s", async (search) => {
  expect(await titlesFound(system, search)).not.toEqual([]);
});

it.each(
  Object.entries({
    "fifty tickets": "tickets offset 49",
    "a group with access": "grants join group_members using (group_id)",
    "an expiring grant": "grants where expires_at > now()",
    "a pending invitation": "invitations where expires_at > now()",
    "an archived user": "users where archived_at is not null",
    "a saved search": "saved_searches",
    "a shared search that is grouped": `shared_searches where "group" is not null`,
    "an API token": "api_tokens",
    "a webhook": "webhooks",
    "a change through the API": "journal_entries where via = 'api' and action = 'update'",
    "text cut from a mail": "cut_texts",
    "a comment by mail": `incoming_mails join journal_entries
      on subject_type = 'comment' and subject_id = comment_id and via = 'email'`,
    "a bulk edit": `journal_entries where subject_type = 'ticket' and via = 'web'
      group by batch_id having count(*) >= 5`,
    "a revert": `journal_lines done join journal_entries did on did.id = done.entry_id
      join journal_entries undid using (subject_type, subject_id)
      join journal_lines undone on undone.entry_id = undid.id and undone.property = done.property
      where done.property = 'state' and undone.old = done.new and undone.new = done.old`,
    "a card placed by hand": "tickets where rank is not null",
    "a moved ticket": "journal_lines where property = 'project' and old <> new",
    "a merged tag": "journal_entries where subject_type = 'tag' and action = 'delete'",
    "a recoloured tag": "journal_lines where property = 'color' and old <> new",
    "an edited comment": "journal_lines where property = 'text' and old <> new",
    "a ticket in the trash": "tickets where deleted_at is not null",
    "a comment in the trash": "comments where deleted_at is not null",
    "a restored ticket": "journal_entries where action = 'restore'",
    "a purge": "journal_entries where action = 'purge'",
    "a replaced file": "files where revision > 1",
    "an erased secret": "comments where text like '%[erased]%'",
    "an imported comment": "comments where imported_at > created_at",
    "a ticket made from a topic": "topic_links",
    "a reaction to a description": "reactions where ticket_id is not null",
    "a reaction to a comment": "reactions where comment_id is not null",
    "a project whose authors edit": "projects where authors_edit",
    "a type with a template": "ticket_types where template <> ''",
    "values of eight kinds":
      "field_values join fields on fields.id = field_id having count(distinct kind) = 8",
    "a related pair": "ticket_relations where kind = 'relates'",
    "a cancelled duplicate": `ticket_relations join tickets on tickets.id = from_id
      join states on states.id = state_id where kind = 'duplicates' and category = 'cancelled'`,
    "a ticket that is mentioned": "ticket_mentions",
    "a watched project": "project_watchers",
    "a help desk with a form": "desks where has_form and type_id is not null",
    "a saved reply": "saved_replies",
    "a requester with several tickets": "contacts group by email having count(*) > 2",
    "someone in copy":
      "contacts join tickets on tickets.id = ticket_id and requester_id <> contacts.id",
    "an outsider's file": `files join tickets on parent_type = 'ticket' and tickets.id = parent_id and contact_id is not null`,
    "a request that its requester reopened": `journal_entries join journal_lines on entry_id = journal_entries.id
      where contact_id is not null and action = 'update' and property = 'state'`,
    "a held mail": "held_mails where status = 'waiting'",
    "a blocked sender": "blocked_senders",
  }),
)("shows %s", async (_feature, source) => {
  expect(await rows(`select from ${source}`)).not.toEqual([]);
});

it("sends nothing even with a mail server set, and makes previews of its attachments", async () => {
  // Each deliverMail job will find that its mail has been deleted.
  const tasks = ["deliverMail", "deriveFiles", "recomputeRequests", "removeGarbage"];
  expect(queued).toEqual({ tasks, mails: 0 });
  expect(await rows("select from users where mail_preference <> 'nothing'")).toEqual([]);
  expect(await rows("select from webhooks where active")).toEqual([]);
  expect(await db().$count(webhookDeliveries)).toBe(0);

  await runJobs();
  expect((await rows("select name from blobs")).map(({ name }) => name).sort()).toEqual([
    "checkout-error.png",
    "diagnostics.txt",
    "estimate.csv",
    "excerpt.log",
    "invoice-10482.pdf",
    "page-1.webp",
    "preview.webp",
    "reminders.log",
    "thumbnail.webp",
  ]);
});

it("lets its people sign in, and see only what they have access to", async () => {
  const { projects } = await listProjects(await signInAs("mina"), 1);
  expect(projects).toMatchObject([{ name: "Harbour Books shop" }]);
  expect(await titlesFound(await signInAs("omar"), "")).toHaveLength(1);

  const ada = await signInAs("ada");
  const { notifications: unread } = await listInbox(ada, { onlyUnread: true });
  expect(unread.some(({ personal }) => personal)).toBe(true);
  const { notifications } = await listInbox(ada);
  expect(notifications.some(({ thread, personal }) => thread.type === "topic" && personal)).toBe(
    true,
  );
  expect((await listInbox(ada)).notifications.length).toBeGreaterThan(2 * unread.length);
});

it("shapes the clinic's tickets, and leaves the shop a plain list", async () => {
  expect(await catalogOf(db(), system, 1)).toEqual({ fields: [], types: [] });
  const [rosa, dev] = [await signInAs("rosa"), await signInAs("dev")];
  const [{ search }] = await rows("select search from shared_searches where name = 'Serious bugs'");
  expect(await titlesFound(rosa, String(search))).toHaveLength(2);

  for (const internal of ["has:files project:2 type:Request", "renewal project:2", "hours:30"]) {
    expect(await titlesFound(dev, internal)).toEqual(["Keep a waiting list for cancelled slots"]);
    expect(await titlesFound(rosa, internal)).toEqual([]);
  }

  const [bug] = (await listTickets(dev, { search: "type:Bug state:Open" })).tickets;
  await expect(updateTicket(dev, bug.id, { stateId: await stateId("Closed") })).rejects.toThrow(
    "“Closed” can only be entered from “Review”.",
  );
});

it("has a finished sprint whose scope grew, and whose open tickets were carried over", async () => {
  const { points } = await burnUp(system, await milestone("Sprint 1"));
  expect(points[0]).toMatchObject({ day: workingDay(-14, began), estimate: { open: 51, done: 0 } });
  expect(points.at(-1)).toMatchObject({
    day: workingDay(-5, began),
    estimate: { open: 18, done: 40 },
  });
  expect(await titlesFound(system, 'milestone:"Sprint 1" is:open')).toEqual([]);
  expect(await titlesFound(system, 'milestone:"Sprint 2"')).toContain("Refund a cancelled sailing");
});

it.each(["Sprint 1", "Sprint 2", "Launch"])(
  "has every common change, by several people, since the first day of %s",
  async (name) => {
    const { since } = (await lookBack(system, await milestone(name), {})) as LookBack;
    const changes = since.flatMap((group) => group.changes);
    expect(changes.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(["added", "dropped", "finished", "reestimated"]),
    );
    expect(new Set(changes.map(({ by }) => by.name)).size).toBeGreaterThan(2);

    const { points } = await burnUp(system, await milestone(name));
    const scope = points.map(({ estimate }) => estimate.open + estimate.done);
    expect(scope.at(-1)).toBeGreaterThan(scope[0]);
  },
);

it("has an epic, with a sub-ticket and a blocker that the client does not see", async () => {
  const [ben, ines] = [await signInAs("ben"), await signInAs("ines")];
  expect(await ancestorsOf(ines, await ticketId("Pay by card"))).toHaveLength(2);
  const epic = await ticketId("Sell ferry tickets online");
  expect((await childrenOf(ben, epic)).estimates).toMatchObject([{ total: 80 }]);
  expect((await childrenOf(ines, epic)).estimates).toMatchObject([{ total: 75 }]);

  const blocked = await ticketId("Open sales to everyone");
  expect(await relationsOf(ben, blocked)).toMatchObject([
    { kind: "blocked_by", ticket: { projectName: "Studio" } },
  ]);
  expect(await relationsOf(ines, blocked)).toEqual([]);
});

it("has a blocker that is due too late, and tells Ada of one that has closed", async () => {
  const ada = await signInAs("ada");
  const { projectId } = await milestone("Launch");
  const { lanes } = await getRoadmap(ada, { projectId, period: periodOf({}, utcDay(began)) });
  const late = lanes
    .flatMap(({ tickets }) => tickets)
    .filter((ticket) => ticket.blockers.some((blocker) => endsTooLate(blocker, ticket)));
  expect(late).toMatchObject([{ title: "Scan tickets at the gangway" }]);

  const unblocked = await rows(`select ticket_id from notifications
    where user_id = ${ada.id} and read_at is null and not changed
      and linked_ticket_id = ${await ticketId("Publish the terms of carriage")}`);
  expect(unblocked).toEqual([{ ticket_id: await ticketId("Run a pilot with island residents") }]);
});

it.each(["ada", "ben", "chloe", "dev"])("has time in %s's week", async (name) => {
  const { days } = await ownWeek(await signInAs(name), utcDay(began));
  expect(days.some(({ minutes }) => minutes > 0)).toBe(true);
});

it.each([1, 2, 3, 4, 5, 6, 7])(
  "logs the latest time on a working day of this week, on day %i",
  (day) => {
    const now = new Date(Date.UTC(2027, 1, day, 0, 5));
    expect(dayOfWork("35m", now)).toBe(`2027-02-0${Math.min(day, 5)}`);
  },
);

it("has one help desk, with requests in each queue and figures, and owes no old warning", async () => {
  const desks = await rows("select id from projects where public_address is not null");
  expect(desks).toHaveLength(1);
  const chloe = await signInAs("chloe");
  const found = async (queue: string) => (await titlesFound(chloe, `is:${queue}`)).length;
  expect(await Promise.all(QUEUES.map(found))).toEqual([3, 5, 2, 1]);
  expect(
    await rows(`select answer_status as status, count(*)::int from requests
    where answer_seconds between 600 and 86400 group by 1 order by 1`),
  ).toEqual([
    { status: "met", count: 6 },
    { status: "missed", count: 1 },
  ]);
  expect(await ticketsToWarnOf(new Date())).toEqual([]);
});

it("has only addresses at reserved domains, and reports no mail as undelivered", async () => {
  const addresses = await rows(`select email from contacts union select sender_email from held_mails
    union select address from desk_aliases`);
  expect(addresses).toHaveLength(10);
  for (const { email } of addresses) expect(email).toMatch(/(@example\.(com|net|org)|\.example)$/);
  expect(await rows("select from contact_mails")).toEqual([]);
});

it("fills only an empty installation", async () => {
  await expectRefusal(
    fillDemo,
    "The demo needs an empty installation, and this one has projects or users.",
  );
});
