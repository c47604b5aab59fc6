import { type Page, test as base, expect } from "@playwright/test";
import { sql } from "drizzle-orm";
import sharp from "sharp";
import { db } from "@/db/client";
import { incomingMails, mails, users } from "@/db/schema";
import { hashPassword } from "@/lib/accounts/auth/passwords";
import { enqueueAll } from "@/lib/platform/jobs/enqueue";
import { listComments } from "@/lib/tracker/comments/queries";
import { watchProject } from "@/lib/tracker/watchers/watch";
import { aToken } from "@/test/api";
import { aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { aPicture, filesOnDisk } from "@/test/files";
import { aMessage, replyAddress } from "@/test/inbound";
import { JOB_TABLE, updateJobs } from "@/test/job-table";
import { apiAs, bearer, send } from "../../support/api";
import { logOf } from "../../support/processes";
import { button, heading, link, ready, submit, timeline } from "../../support/steps";
import { API_RATE_LIMIT, type Pair, startPair } from "./pair";

const test = base.extend<object, { pair: Pair }>({
  pair: [
    async ({}, use) => {
      const pair = await startPair();
      await use(pair);
      await pair.stop();
    },
    { scope: "worker", auto: true, timeout: 900_000 },
  ],
  baseURL: ({ pair }, use) => use(pair.url),
});

// After a failure Playwright would start afresh, and build again.
test.describe.configure({ mode: "serial" });

test.afterEach(({ pair: { nodes } }) => {
  const lines = Object.values(nodes).flatMap(logOf);
  expect(lines.filter(({ level }) => level !== "info")).toEqual([]);
});

test("nodes that start together make one admin and one set of states", async () => {
  expect(await db().$count(users)).toBe(1);
  expect(await db().$count(sql`states`)).toBe(3);
});

test("a sign-in, a form and a sign-out each pass from node to node", async ({ page, pair }) => {
  const { project } = await signIn(page);
  await page.goto(`/projects/${project.id}/tickets/new`);
  await submit(page, "Create Ticket", { Title: "Across", Description: "From one to the other" });
  await expect(heading(page)).toContainText("Across");
  await submit(page, "Create Comment", { Text: "And back" });
  await expect(timeline(page)).toContainText("And back");
  const posts = (node) => logOf(node).filter(({ method }) => method === "POST").length;
  expect([posts(pair.nodes.reader), posts(pair.nodes.writer)]).toEqual([0, 3]);

  const cookie = (await page.context().cookies())
    .map(({ name, value }) => `${name}=${value}`)
    .join("; ");
  const statuses = () =>
    onEach(
      pair,
      async (url) => (await send("GET", `${url}/account`, undefined, { cookie })).status,
    );
  expect(await statuses()).toEqual([200, 200]);
  await button(page, "Sign out").click();
  await expect(heading(page)).toHaveText("Sign in");
  expect(await statuses()).toEqual([307, 307]);
});

test("a page from one node's build goes on with the other's, without a reload", async ({
  page,
  pair,
}) => {
  const { project } = await signIn(page);
  const ticket = await aTicket(project);
  await page.goto(`/projects/${project.id}`);
  await ready(page);
  const mishaps: string[] = [];
  page.on("load", () => mishaps.push("reloaded"));
  page.on("response", (answer) => answer.status() >= 400 && mishaps.push(answer.url()));

  swap(pair);
  await link(page, ticket.title).click();
  await submit(page, "Create Comment", { Text: "Still here" });
  await expect(timeline(page)).toContainText("Still here");
  expect(mishaps).toEqual([]);
});

test("a change on one node shows in a page that listens to the other", async ({ page }) => {
  const { project, user } = await signIn(page);
  const api = await apiAs(user);
  await page.goto(`/projects/${project.id}`);
  // The first change may arrive by catching up. The second can only arrive through LISTEN.
  for (const title of ["First", "Second"]) {
    await api.post(`projects/${project.id}/tickets`, { title, description: "Made elsewhere" });
    await expect(link(page, title)).toBeVisible();
  }
});

test("the API's rate limit and the sign-in throttle count both nodes", async ({ page, pair }) => {
  const user = await aUser();
  const headers = bearer(await aToken(user));
  const burst = () =>
    onEach(pair, async (url) => (await send("GET", `${url}/api/v2/me`, undefined, headers)).status);
  const statuses = (await Promise.all(Array.from({ length: 30 }, burst))).flat();
  expect(statuses.sort()).toEqual([
    ...Array(API_RATE_LIMIT).fill(200),
    ...Array(60 - API_RATE_LIMIT).fill(429),
  ]);

  for (let guess = 1; guess <= 11; guess++) {
    swap(pair);
    await page.goto("/users/sign_in");
    await submit(page, "Sign in", { Email: user.email, Password: `guess ${guess}` });
    await expect(page.getByText(guess <= 10 ? "Invalid email" : "Too many attempts")).toBeVisible();
  }
});

test("both nodes work on the queue, and each mail is sent once", async ({ pair }) => {
  const project = await aProject();
  const watcher = await aMember(project);
  await watchProject(watcher, project.id, { watching: true });
  const marks = Array.from({ length: 40 }, (_, index) => `Mark-${index}-of-the-burst`);
  await Promise.all(marks.map((description) => aTicket(project, { description })));

  const marksMailed = () =>
    pair.mail.received.flatMap(({ to, text }) =>
      to === watcher.email ? /Mark-\S+/.exec(text) : [],
    );
  await expect.poll(() => marksMailed().length, { timeout: 60_000 }).toBeGreaterThanOrEqual(40);
  await expect.poll(() => db().$count(mails)).toBe(0);
  expect(marksMailed().sort()).toEqual(marks.sort());
  const runs = Object.values(pair.nodes).map((node) => logOf(node).filter(isRunOf("deliverMail")));
  for (const ofOneNode of runs) expect(ofOneNode).not.toEqual([]);
});

test("one node polls the mailbox each minute, and a reply is taken in once", async ({ pair }) => {
  const project = await aProject();
  const [ada, ticket] = [await aMember(project), await aTicket(project)];
  const mailbox = await pair.dovecot.connect("tickets");
  const reply = async (text: string) =>
    mailbox.append("INBOX", await aMessage(ada, await replyAddress(ada, ticket), { text }));
  const texts = async () => (await listComments(ada, ticket.id)).map(({ text }) => text);
  const polls = () => Object.values(pair.nodes).flatMap(logOf).filter(isRunOf("pollMailbox"));

  const before = polls().length;
  await reply("By the clock");
  await expect.poll(texts, { timeout: 130_000 }).toEqual(["By the clock"]);
  await expect.poll(() => polls().length).toBeGreaterThan(before);
  await expect.poll(() => db().$count(sql`graphile_worker.jobs`)).toBe(0);
  const minutes = polls().map(({ time }) => String(time).slice(0, 16));
  expect(minutes).toEqual([...new Set(minutes)]);

  await reply("In a crowd");
  await enqueueAll(db(), "pollMailbox", Array(8).fill(undefined));
  await expect.poll(() => polls().length).toBeGreaterThanOrEqual(minutes.length + 8);
  expect(await texts()).toEqual(["By the clock", "In a crowd"]);
  expect(await db().$count(incomingMails)).toBe(2);
  await mailbox.logout();
});

test("a picture and an import outlive the node that took them in", async ({ page, pair }) => {
  const { project } = await signIn(page);
  const ticket = await aTicket(project);
  await db().execute(sql`create function later() returns trigger language plpgsql
    as 'begin new.run_at = now() + interval ''1 day''; return new; end'`);
  await db().execute(sql`create trigger later before insert on ${JOB_TABLE}
    for each row execute function later()`);

  const [buffer] = (await aPicture()).bytes;
  await page.goto(`/tickets/${ticket.id}`);
  await ready(page);
  await page.getByLabel("Attach files").setInputFiles({ name: "a.png", mimeType: "", buffer });
  await submit(page, "Create Comment", { Text: "See the picture" });
  const file = await link(timeline(page), "a.png").first().getAttribute("href");
  await page.goto(`/projects/${project.id}/settings/import`);
  await ready(page);
  const csv = { name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("Title\nOne\nTwo\n") };
  await page.getByLabel("Choose a file").setInputFiles(csv);
  await page.waitForURL(/import\/\d+/);

  // Remove the node and its data folder before any job has run, and start a new one in its place.
  await pair.nodes.writer.stop();
  pair.nodes.writer = await pair.startNode();
  await db().execute(sql`drop function later cascade`);
  await updateJobs(sql`run_at = now()`);

  await expect(button(page, "Start Import")).toBeEnabled({ timeout: 30_000 });
  await button(page, "Start Import").click();
  await expect(page.getByText("Imported 2 tickets")).toBeVisible();
  expect(await (await page.request.get(file)).body()).toEqual(buffer);
  await expect(async () => {
    const thumbnail = await (await page.request.get(`${file}/thumbnail`)).body();
    expect((await sharp(thumbnail).metadata()).width).toBeLessThan(640);
  }).toPass({ timeout: 30_000 });
  for (const { dataDir } of Object.values(pair.nodes)) {
    await expect.poll(() => filesOnDisk(dataDir)).toEqual([]);
  }
});

/** Signs in as the admin of a new project. */
async function signIn(page: Page) {
  const project = await aProject();
  const user = await aUser({ passwordHash: await hashPassword("password") });
  await grant(user, project, "view", "manage");
  await page.goto("/users/sign_in");
  await submit(page, "Sign in", { Email: user.email, Password: "password" });
  await expect(button(page, "Sign out")).toBeVisible();
  return { project, user };
}

function swap({ nodes }: Pair) {
  [nodes.reader, nodes.writer] = [nodes.writer, nodes.reader];
}

function onEach<Result>({ nodes }: Pair, ask: (url: string) => Promise<Result>) {
  return Promise.all(Object.values(nodes).map(({ url }) => ask(url)));
}

function isRunOf(name: string) {
  return ({ task, msg }: Record<string, unknown>) => task === name && msg === "job";
}
