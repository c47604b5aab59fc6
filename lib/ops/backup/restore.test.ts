import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { eq, sql } from "drizzle-orm";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { applyMigrations, knownMigrations } from "@/db/migration-list";
import { migrateQueue } from "@/db/queue";
import { blobs, contacts, requests, ticketWatchers } from "@/db/schema";
import { ensureAdmin, issueSetupToken } from "@/lib/accounts/users/first-admin";
import { prepareRelease, releaseHeld } from "@/lib/channels/inbound/desk/release";
import { system } from "@/lib/core/permissions";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { startWorker } from "@/lib/platform/jobs/worker";
import { loadSecrets } from "@/lib/platform/server/secrets";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { contactByToken, linkTokenOf, replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { updateState } from "@/lib/tracker/states/update";
import { updateTargets } from "@/lib/tracker/targets/update";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { JOBS } from "@/lib/wiring/jobs";
import { PASSWORD } from "@/test/accounts";
import {
  aBackup,
  aFileWith,
  entriesIn,
  installationSnapshot,
  switchToInstallation,
  restoreHere,
} from "@/test/backups";
import { aDeskToWriteTo, aStranger, heldIn, write } from "@/test/desk-inbound";
import { fillForm } from "@/test/desk-web";
import { aField, aMilestone, aProject, aTicket, aType, anAdmin, stateId } from "@/test/factories";
import { aFile, contentOf, filesOnDisk, textFile } from "@/test/files";
import { JOB_TABLE, updateJobs } from "@/test/job-table";
import { relate } from "@/test/links";
import { markAsNewerRelease } from "@/test/migration-log";
import { aNote } from "@/test/notes";
import { expectIntact } from "@/test/releases/expect-intact";
import { fillInstallation } from "@/test/releases/fill";
import { stubSettings } from "@/test/settings";
import { startS3, startUploadThing } from "@/test/stores";
import { aTimedTicket, someTime } from "@/test/time";
import { anOwnState } from "@/test/workflows";
import { withSession } from "./session";

beforeEach(() => switchToInstallation("seeded"));

async function someFiles() {
  const ticket = await aTicket(await aProject());
  const ids = [];
  for (const text of ["One", "", "Three"]) ids.push(await aFile(ticket, textFile("a.txt", text)));
  return () => Promise.all(ids.map(async (id) => String(await contentOf(system, id))));
}

async function expectRefused(file: string, reason: string | RegExp) {
  const before = await installationSnapshot();
  await expect(restoreHere(file)).rejects.toThrow(reason);
  expect(await installationSnapshot()).toEqual(before);
}

test("types, fields, options, values, own states and notes come back", async () => {
  const project = await aProject();
  const { id: typeId } = await aType(project);
  await aField(project, {
    kind: "multi_select",
    options: ['A, "b"'],
    default: ['A, "b"'],
    typeIds: [typeId],
  });
  await aField(null, { key: "ratio", kind: "number" });
  const review = await anOwnState(project, "Review");
  const { id } = await aTicket(project, { typeId, stateId: review, fields: { ratio: 0.1 + 0.2 } });
  await aNote({ id }, await anAdmin());
  const [before, file] = [await installationSnapshot(), await aBackup()];

  await switchToInstallation("seeded");
  await restoreHere(file);
  expect(await installationSnapshot()).toEqual(before);
  expect(await getTicket(system, id)).toMatchObject({
    type: { name: "Bug" },
    state: { name: "Review" },
    fields: { severity: ['A, "b"'], ratio: 0.1 + 0.2 },
  });
});

test("links, mentions, milestones with their charts, estimates and time come back", async () => {
  const { project, ticket } = await aTimedTicket();
  const milestone = await aMilestone(project, { startOn: "2026-01-05", dueOn: "2026-01-16" });
  const child = await aTicket(project, {
    ...{ parentId: ticket.id, milestoneId: milestone.id, estimate: 1.25 },
    description: `It came up in #${ticket.id}.`,
  });
  await relate(child, "blocks", ticket);
  await someTime(child, await anAdmin(), { note: "Tab\there" });
  const [before, file] = [await installationSnapshot(), await aBackup()];
  const tables = (await entriesIn(file)).map(({ name }) => name.split("/")[1]);
  expect(tables).toEqual(
    expect.arrayContaining([
      "milestones",
      "milestone_steps",
      "ticket_relations",
      "ticket_mentions",
      "time_entries",
    ]),
  );

  await switchToInstallation("seeded");
  await restoreHere(file);
  expect(await installationSnapshot()).toEqual(before);
});

test("a help desk comes back, and its reply addresses, links, clocks and held mail work", async () => {
  await loadSecrets();
  const desk = await aDeskToWriteTo({ hasForm: true, aliases: ["care@example.com"] });
  await updateTargets(system, desk.id, { answerMinutes: { normal: 60 } });
  await createSavedReply(system, desk.id, { name: "Thanks", text: "Thank you." });
  await blockSender(system, desk.id, { sender: "spam.example" });
  const { ticketId } = await write(aStranger(), desk.to);
  const content = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const attachments = [{ filename: "dump.bin", content }];
  await write(aStranger(), desk.to, { headers: { "X-Spam-Flag": "YES" }, attachments });
  await fillForm(desk);
  const [contact] = await db().select().from(contacts).where(eq(contacts.ticketId, ticketId));
  const [reply, link] = [replyTokenOf(contact), linkTokenOf(contact)];
  const [before, file] = [await installationSnapshot(), await aBackup()];

  await switchToInstallation("seeded");
  await restoreHere(file);
  await loadSecrets();
  expect(await installationSnapshot()).toEqual(before);
  expect(await contactByToken(db(), link, "contact link")).toEqual(contact);
  const [clock] = await db().select().from(requests);
  expect([clock.dueAt, clock.warnAt]).toEqual(
    [60, 45].map((minutes) => new Date(+clock.openedAt + minutes * 60_000)),
  );
  const to = desk.to.replace(desk.publicAddress, reply);
  expect(await write(contact.email, to)).toMatchObject({ ticketId, commentId: 1 });

  const [[held], admin] = [await heldIn(desk), await anAdmin()];
  await releaseHeld(admin, await prepareRelease(admin, held.id, {}));
  const [{ fileId }] = await db().select().from(blobs).where(eq(blobs.name, "dump.bin"));
  expect(await contentOf(system, fileId)).toEqual(content);
});

test("an installation that was only started becomes an exact copy, and works", async () => {
  const facts = await fillInstallation();
  const [before, secrets, file] = [
    await installationSnapshot(),
    await loadSecrets(),
    await aBackup(),
  ];

  await switchToInstallation("seeded");
  await loadSecrets();
  await issueSetupToken();
  vi.stubEnv("ADMIN_EMAIL", "Root@example.com").stubEnv("ADMIN_PASSWORD", PASSWORD);
  await ensureAdmin({ email: "Root@example.com", password: PASSWORD });
  await restoreHere(file);
  expect(await installationSnapshot()).toEqual(before);
  expect(await loadSecrets()).toEqual(secrets);
  await expectIntact(facts);
});

test("jobs keep their times and failures, and lose their locks", async () => {
  await enqueue(db(), "deliverMail", { mailId: 1 });
  await enqueue(db(), "sweep", undefined, { key: "one", delaySeconds: 90, lowPriority: true });
  await updateJobs(
    sql`attempts = 2, last_error = 'Down', locked_at = case when key is null then now() end`,
  );
  const jobs = async () => [
    ...(await db().execute(sql`select task_identifier, payload, run_at, attempts, jobs.max_attempts,
      key, priority, last_error, locked_at from ${JOB_TABLE} jobs
      join (select id, task_identifier from graphile_worker.jobs) names using (id) order by id`)),
  ];
  const [[running, waiting], file] = [await jobs(), await aBackup()];

  await switchToInstallation("seeded");
  await enqueue(db(), "sweep", undefined, { key: "one" });
  await restoreHere(file);
  expect(await jobs()).toEqual([{ ...running, attempts: 1, locked_at: null }, waiting]);
});

test("files move to the target's store: S3, UploadThing, and back to the disk", async () => {
  const contents = await someFiles();
  for (const start of [startS3, startUploadThing]) {
    const [file, store] = [await aBackup(), await start()];
    onTestFinished(store.stop);
    await switchToInstallation("seeded");
    stubSettings(store.settings);
    await restoreHere(file);
    expect(await contents()).toEqual(["One", "", "Three"]);
    expect([await store.count(), await filesOnDisk()]).toEqual([3, []]);
  }

  const file = await aBackup();
  vi.unstubAllEnvs();
  await switchToInstallation("seeded");
  await restoreHere(file);
  expect(await contents()).toEqual(["One", "", "Three"]);
  expect(await filesOnDisk()).toHaveLength(3);
});

test("when the store fails, the files put there go, and those that it had stay", async () => {
  const contents = await someFiles();
  // Files are restored in the order of their keys.
  const keys = (await db().select().from(blobs).orderBy(blobs.key)).map(({ key }) => key);
  const [file, dataDir] = [await aBackup(), process.env.DATA_DIR];
  const [, gone, blocked] = keys.map((key) => path.join(dataDir, "files", key.slice(0, 2), key));

  await switchToInstallation("never started");
  vi.stubEnv("DATA_DIR", dataDir);
  for (const name of [gone, blocked]) await rm(name);
  await mkdir(blocked);
  await expectRefused(file, /^The file "a.txt" could not be .* the disk store: EISDIR/);
  expect(await filesOnDisk()).toEqual([keys[0]]);

  await rm(blocked, { recursive: true });
  await writeFile(blocked, "Bit rot");
  await restoreHere(file);
  expect(await contents()).toEqual(["One", "", "Three"]);
});

test("damage that shows only at the very end undoes everything", async () => {
  await someFiles();
  const file = await aFileWith((await readFile(await aBackup())).subarray(0, -4));
  await switchToInstallation("seeded");
  await expectRefused(file, "is damaged: it is cut off.");
});

test.each([
  ["drop constraint comments_ticket_id_tickets_id_fk", "(404, 'Orphan')", "violates foreign key"],
  ["alter text drop not null", "(1, null)", "violates not-null"],
])("rows that the schema forbids undo everything: %s", async (loosening, row, reason) => {
  await aTicket(await aProject());
  await db().execute(sql.raw(`alter table comments ${loosening}`));
  await db().execute(sql.raw(`insert into comments (ticket_id, text) values ${row}`));
  const file = await aBackup();
  await switchToInstallation("never started");
  await expectRefused(file, new RegExp(`^Nothing was restored, .*${reason}`));
});

test("a target that anyone has used is refused", async () => {
  const file = await aBackup();
  await updateState(system, await stateId("New"), { name: "Triage" });
  await expectRefused(file, "already holds data (in the table journal_entries)");
  await switchToInstallation("seeded");
  await anAdmin();
  await expectRefused(file, "already holds data (in the table users)");
  await switchToInstallation("never started");
  await db().execute(sql`create table invoices as select 1`);
  await expectRefused(file, "already holds data (in the table invoices)");
});

test("a target that is being served, or is newer, is refused", async () => {
  const file = await aBackup();
  const worker = await startWorker(JOBS);
  try {
    // The worker connects in the background.
    const listeners = sql`select from pg_stat_activity
      where datname = current_database() and query ilike 'listen%'`;
    await expect.poll(() => db().execute(listeners), { timeout: 30_000 }).not.toHaveLength(0);
    await expectRefused(file, "Ticketee is running on this database.");
  } finally {
    await worker.stop();
  }
  await markAsNewerRelease();
  await expectRefused(file, "newer version of Ticketee");
});

test("tables that someone added by hand are no obstacle, on either side", async () => {
  await db().execute(sql`create table "../Odd ""one""" as select 1 as id`);
  const file = await aBackup();
  await switchToInstallation("seeded");
  await db().execute(sql`create table their_reports (id serial)`);
  expect((await restoreHere(file)).skippedTables).toEqual(['../Odd "one"']);
  expect(await db().execute(sql`select from their_reports`)).toHaveLength(0);
});

test("an older archive is loaded into its own schema version and migrated, all or nothing", async () => {
  const LEVEL = 7;
  const { definitions } = await installationSnapshot();
  await switchToInstallation("never started");
  await migrateQueue(process.env.DATABASE_URL);
  await withSession(process.env.DATABASE_URL, async (old) => {
    await applyMigrations(old, knownMigrations().slice(0, LEVEL));
    await old.unsafe(`insert into users (name) values ('Ada');
      insert into projects (name) values ('Website');
      insert into states (name, color, position) values ('New', '#000000', 1);
      insert into tickets (project_id, state_id, title) values (1, 1, 'Old');
      insert into ticket_watchers (ticket_id, user_id) values (1, 1)`);
  });
  const file = await aBackup();

  await switchToInstallation("never started");
  // A later migration makes this table, and so fails once the rows are in.
  await db().execute(sql`create table topics ()`);
  await expectRefused(file, 'relation "topics" already exists');

  await switchToInstallation("seeded");
  expect((await restoreHere(file)).migrations).toBe(knownMigrations().length - LEVEL);
  expect(await db().select().from(ticketWatchers)).toMatchObject([{ id: 1, userId: 1, since: 0 }]);
  const schema = (texts: string[]) => texts.filter((text) => !/^\w+_seq\b/.test(text));
  expect(schema((await installationSnapshot()).definitions)).toEqual(schema(definitions));
});
