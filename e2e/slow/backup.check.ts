import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Browser, expect, test } from "@playwright/test";
import { openEmbeddedDatabase } from "@/lib/platform/postgres/embedded";
import { administer } from "@/test/setup/server";
import { bearer, send } from "../support/api";
import { type Installation, startInstallation } from "../support/installation";
import { startSystemPostgres } from "../support/system-postgres";
import { type Environment, spawnTicketee } from "../support/ticketee";

// These checks run the real commands against real servers.

const TICKETS = Number(process.env.BACKUP_TICKETS ?? 100_000);

let folder: string;
const cleanups: (() => unknown)[] = [];
const at = (name: string) => path.join(folder, name);
const cli = (env: Environment, ...args: string[]) => spawnTicketee(args, env, folder).finished;

test.beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), "ticketee-backup-"))));
test.afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  rmSync(folder, { recursive: true });
});

test("a busy installation moves to another PostgreSQL and back", async ({ browser }) => {
  const source = { DATA_DIR: at("source"), API_RATE_LIMIT: "0" };
  const password = /Password: (\S+)/.exec(await succeed(source, "demo"))[1];
  const token = (await succeed(source, "token", "create", "--email", "ada@example.com")).trim();
  const app = await serve(source);

  const written: number[] = [];
  let writing = true;
  const writers = Array.from({ length: 4 }, async () => {
    while (writing) written.push(await writeTicket(app, token));
  });
  await expect.poll(() => written.length, { timeout: 60_000 }).toBeGreaterThan(20);
  const acknowledged = [...written];
  await succeed(source, "backup", "first.tar.gz").finally(() => (writing = false));
  await Promise.all(writers);
  console.log(`${written.length - acknowledged.length} tickets were written during the backup.`);
  expect(written.length).toBeGreaterThan(acknowledged.length + 4);
  await app.stop();

  const server = await startSystemPostgres();
  cleanups.push(server.stop);
  const external = { DATA_DIR: at("external"), DATABASE_URL: server.url };
  mkdirSync(external.DATA_DIR);
  const unused = await serve(external);
  await expectRefusal(external, "first.tar.gz", /^Ticketee is running on this database/);
  await unused.stop();
  await succeed(external, "restore", "first.tar.gz");
  await expectRefusal(external, "first.tar.gz", /^This installation already holds data/);
  await succeed(external, "backup", "second.tar.gz");

  const embedded = { DATA_DIR: at("embedded") };
  writeFileSync(at("cut.tar.gz"), readFileSync(at("second.tar.gz")).subarray(0, -100));
  await expectRefusal(embedded, "cut.tar.gz", /^cut.tar.gz is damaged: it is cut off/);
  expect(existsSync(embedded.DATA_DIR)).toBe(false);
  await succeed(embedded, "restore", "second.tar.gz");

  for (const env of [external, embedded]) {
    const copy = await serve(env);
    await signIn(browser, copy, password);
    const get = async (url: string) =>
      send("GET", `${copy.url}/api/v2/${url}`, undefined, bearer(token));
    const found: number[] = [];
    for (const id of written) {
      const { status, body: ticket } = await get(`tickets/${id}`);
      if (status === 404) continue;
      found.push(id);
      expect((await get(`tickets/${id}/journal`)).body[0].action).toBe("create");
      expect((await get(`files/${ticket.files[0].id}/content`)).text).toBe(ticket.description);
    }
    expect(found).toEqual(expect.arrayContaining(acknowledged));
    expect(await writeTicket(copy, token)).toBeGreaterThan(Math.max(...found));
    await copy.stop();
  }
});

test("a lost file gives a backup and status 3, and a wrong folder gives none", async () => {
  const env = { DATA_DIR: at("data") };
  expect((await cli(env, "backup", "a.tar.gz")).stderr).toContain("There is nothing to back up");
  expect(readdirSync(folder)).toEqual([]);

  await succeed(env, "demo");
  rmSync(at("data/files"), { recursive: true });
  const { code, stderr } = await cli(env, "backup", "a.tar.gz");
  expect(stderr).toMatch(
    /^(File \d, ".+", is missing from the disk store.*\n){4}.*lacks 4 files\.\n$/,
  );
  expect(code).toBe(3);
  expect(await cli({}, "restore", "--check", "a.tar.gz")).toEqual({
    code: 0,
    stdout: expect.stringContaining("a.tar.gz is sound"),
    stderr: "It lacks 4 files that the store had already lost.\n",
  });
});

test(`${TICKETS} tickets fit in 300 MB of memory, and an interruption leaves nothing`, async () => {
  test.setTimeout(3_600_000);
  const [source, target] = [{ DATA_DIR: at("source") }, { DATA_DIR: at("target") }];
  await succeed(source, "demo");
  const database = await openEmbeddedDatabase(source.DATA_DIR);
  await administer(database.url, ...MANY).finally(database.release);

  const drafts = () => readdirSync(folder).filter((name) => name.startsWith("big"));
  await interrupt(source, "backup", () => drafts().some((name) => statSync(at(name)).size > 0));
  expect(drafts()).toEqual([]);
  const wrote = await measure(source, "backup");
  console.log(`The archive has ${Math.round(statSync(at("big.tar.gz")).size / 2 ** 20)} MB.`);

  await interrupt(target, "restore", () => existsSync(at("target/scratch")));
  expect((await cli(target, "backup", "none")).stderr).toContain("has never run on this database");
  await measure(target, "restore");
  const tickets = (line: string) => /[\d,]+ tickets/.exec(line)[0];
  expect(tickets(await succeed(target, "backup", "again.tar.gz"))).toBe(tickets(wrote));
});

/** SQL for a text that compresses badly. */
const noise = (seed: string, times: number) =>
  Array.from({ length: times }, (_, n) => `md5(${seed} || ' ${n}')`).join(" || ' and so on, ' || ");

const MANY = [
  `insert into tickets (project_id, state_id, author_id, title, description)
    select 1, 1, 1, md5(n::text), ${noise("n", 7)} from generate_series(1, ${TICKETS}) n`,
  `insert into comments (ticket_id, author_id, text)
    select id, 1, ${noise("-id", 3)} from tickets`,
  `insert into journal_entries (batch_id, actor_id, project_id, subject_id, subject_type, subject_label, action, via)
    select gen_random_uuid(), 1, 1, id, 'ticket', title, 'create', 'web' from tickets`,
];

async function succeed(env: Environment, ...args: string[]) {
  const { code, stdout, stderr } = await cli(env, ...args);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

async function expectRefusal(env: Environment, file: string, reason: RegExp) {
  const { code, stderr } = await cli(env, "restore", file);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(reason)]);
  expect(code).toBe(1);
}

async function serve(env: Environment) {
  const app = await startInstallation(env);
  cleanups.push(app.stop);
  return app;
}

/** Creates a ticket with an attached file that has the same text as its description. */
async function writeTicket({ url }: Installation, token: string): Promise<number> {
  const [description, form] = [crypto.randomUUID(), new FormData()];
  form.set("file", new File([description], "same.txt"));
  const upload = await send("POST", `${url}/api/v2/uploads`, form, bearer(token));
  const ticket = {
    title: "Written meanwhile",
    description,
    file_ids: [[upload.body].flat()[0].id],
  };
  const { status, body } = await send(
    "POST",
    `${url}/api/v2/projects/1/tickets`,
    ticket,
    bearer(token),
  );
  expect(status).toBe(201);
  return body.id;
}

async function signIn(browser: Browser, { url }: Installation, password: string) {
  const page = await browser.newPage({ baseURL: url });
  await page.goto("/tickets/1");
  await page.getByLabel("Email").fill("ada@example.com");
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await expect(page).toHaveURL(/\/projects\/1\/tickets\/1-/);
  await page.close();
}

async function interrupt(env: Environment, command: string, hasBegun: () => boolean) {
  const { child, finished } = spawnTicketee([command, "big.tar.gz"], env, folder);
  await expect.poll(hasBegun, { timeout: 600_000, intervals: [20] }).toBe(true);
  child.kill("SIGINT");
  expect(await finished).toEqual({ code: 130, stdout: "", stderr: "" });
}

async function measure(env: Environment, command: string) {
  const report = `process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
  const NODE_OPTIONS = `--import data:text/javascript,${encodeURIComponent(report)}`;
  const start = performance.now();
  const output = await succeed({ ...env, NODE_OPTIONS }, command, "big.tar.gz");
  const megabytes = Math.round(Number(output.trimEnd().split("\n").at(-1)) / 1024);
  console.log(`${command}: ${Math.round((performance.now() - start) / 1000)} s, ${megabytes} MB`);
  expect(megabytes).toBeLessThan(300);
  return output;
}
