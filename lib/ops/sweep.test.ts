import { eq, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import * as schema from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { aToken } from "@/test/api";
import { aDesk } from "@/test/desk";
import { aProject, aTicket, aUser } from "@/test/factories";
import { updateJobs } from "@/test/job-table";
import { queuedJobs, runJobs } from "@/test/jobs";
import { sweep } from "./sweep";

const { apiRequestCounts, apiTokenUses, apiTokens, incomingMails, invitations } = schema;
const { journalEntries, links, mails, notifications, signIns, submissions } = schema;
const { throttles, webhookDeliveries, webhooks } = schema;

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);

type Row = (key: string, userId: number) => object | Promise<object>;

const KINDS: [string, PgColumn, number, Row][] = [
  ["sign-ins", signIns.expiresAt, 0, (keyHash, userId) => ({ keyHash, userId, method: "link" })],
  ["links", links.expiresAt, 0, (tokenHash) => ({ tokenHash, purpose: "reset" })],
  [
    "unconfirmed forms",
    schema.pendingRequests.expiresAt,
    0,
    async (tokenHash) => ({ tokenHash, deskId: (await aDesk()).id }),
  ],
  ["throttle counts", throttles.expiresAt, 0, (key) => ({ key, count: 1 })],
  ["API request counts", apiRequestCounts.resetsAt, 0, (_, userId) => ({ userId, count: 1 })],
  ["submissions", submissions.createdAt, 30, (fingerprint) => ({ fingerprint })],
  ["API tokens", apiTokens.expiresAt, 30, (name, userId) => ({ name, tokenHash: name, userId })],
  [
    "invitations",
    invitations.expiresAt,
    30,
    (email) => ({ email, mailedTokenHash: email, actions: [] }),
  ],
  ["refused mails", mails.refusedAt, 30, (recipient) => ({ recipient, letter: "reset" })],
  ["webhook deliveries", webhookDeliveries.createdAt, 30, aDelivery],
  ["incoming mails", incomingMails.createdAt, 90, (sender) => ({ sender, way: "pipe" })],
  [
    "bounces",
    schema.bounces.reportedAt,
    90,
    (address) => ({ address, kind: "bounce", source: "mail" }),
  ],
  ["notifications", notifications.createdAt, 180, aNotification],
];

it.each(KINDS)("sweeps away old %s, and keeps the others", async (_, time, days, row) => {
  const [due, notYet] = [daysAgo(days + 0.01), daysAgo(days - 0.01)];
  for (const [key, at] of Object.entries({ due, notYet })) {
    const values = await row(key, (await aUser()).id);
    await db()
      .insert(time.table)
      .values({ ...values, [time.name]: at });
  }
  await sweep();
  expect(await db().select({ time }).from(time.table)).toEqual([{ time: notYet }]);
});

it("runs as a job, and journalizes a token's removal", async () => {
  const user = await aUser();
  await aToken(user, { name: "For ever" });
  await aToken(user, { name: "Expired", expiresAt: daysAgo(31) });
  const tokens = () => db().select().from(apiTokens).where(eq(apiTokens.userId, user.id));
  const { id } = (await tokens()).find(({ name }) => name === "Expired");
  await db()
    .insert(apiTokenUses)
    .values({ tokenId: id, usedAt: daysAgo(40) });

  await enqueue(db(), "sweep", undefined);
  await runJobs();
  expect(await tokens()).toMatchObject([{ name: "For ever" }]);
  expect(await lastEntry()).toMatchObject({ subjectType: "token", subjectId: id, via: "system" });
});

it("sweeps away jobs that failed for good a month ago, and no other job", async () => {
  await runJobs();
  for (const [task, attempts, days] of [
    ["sweep", 25, 31],
    ["sweepFiles", 25, 29],
    ["sweepImports", 24, 31],
  ] as const) {
    await enqueue(db(), task, undefined, { key: task });
    await updateJobs(
      sql`attempts = ${attempts}, run_at = now() - make_interval(days => ${days})`,
      sql`key = ${task}`,
    );
  }
  await sweep();
  expect(await queuedJobs()).toMatchObject([{ task: "sweepFiles" }, { task: "sweepImports" }]);
});

async function aDelivery() {
  const hook = { projectId: (await aProject()).id, url: "", secret: "", active: false };
  const [{ id }] = await db().insert(webhooks).values(hook).returning();
  return { webhookId: id, entryId: (await lastEntry()).id };
}

async function aNotification(_: string, userId: number) {
  const { id: ticketId } = await aTicket(await aProject());
  return { userId, ticketId, entryId: (await lastEntry()).id, changed: true, mentioned: false };
}

async function lastEntry() {
  return (await db().select().from(journalEntries).orderBy(journalEntries.id)).at(-1);
}
