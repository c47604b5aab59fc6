import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { test as base, expect } from "@playwright/test";
import postgres from "postgres";
import { clusterFolder } from "@/lib/platform/postgres/cluster";
import { openEmbeddedDatabase } from "@/lib/platform/postgres/embedded";
import { freePort } from "@/lib/platform/postgres/free-port";
import { findPostmaster } from "@/lib/platform/postgres/pid-file";
import { startInstallation, type Installation } from "./support/installation";
import { spawnTicketee, type Environment, type Result } from "./support/ticketee";

const ADMIN = { ADMIN_EMAIL: "ada@example.com", ADMIN_PASSWORD: "correct horse" };

const test = base.extend<
  { start: typeof startInstallation; folder: string },
  { running: Installation }
>({
  // One installation, shared by the tests that do not stop it.
  running: [
    async ({}, provide) => {
      const app = await startInstallation({ APP_URL: "https://tickets.test:8443" });
      await provide(app);
      await app.stop();
    },
    { scope: "worker", timeout: 60_000 },
  ],
  start: async ({}, provide) => {
    const started: Installation[] = [];
    await provide(async (env) => {
      started.unshift(await startInstallation(env));
      return started[0]!;
    });
    for (const installation of started) await installation.stop();
  },
  folder: async ({}, provide) => {
    const folder = await mkdtemp(path.join(tmpdir(), "ticketee-e2e-"));
    await provide(folder);
    await rm(folder, { recursive: true });
  },
});

// This file runs last, so running its tests in sequence would leave one worker idle.
test.describe.configure({ mode: "parallel" });

test("Ctrl-C stops everything, and a restart keeps the data and the secrets", async ({ start }) => {
  const first = await start();
  expect(first.output()).toContain(`${first.url}/setup?token=`);
  expect(await heartbeat(first)).toBe(200);
  const secrets = await query(first, "select * from secrets order by name");
  await first.cli("user", "create", "--email", "ada@example.com", "--admin");

  expect(await first.kill("SIGINT")).toMatchObject({ code: 0, stderr: "" });
  expect(postmasterOf(first.dataDir)).toBeUndefined();

  const second = await start({ DATA_DIR: first.dataDir });
  expect(second.output()).not.toMatch(/Installing|Building|\/setup/);
  const kept = await query(second, "select * from secrets order by name");
  expect(secrets).toEqual(expect.arrayContaining(kept));
  expect(kept).toContainEqual(["AUTH_SECRET", expect.any(String)]);
  expect(await query(second, "select count(*)::int from states")).toEqual([[3]]);
});

test("data survives kill -9 of Node, of PostgreSQL, and of both", async ({ start }) => {
  const first = await start(ADMIN);
  const { dataDir } = first;
  expect(first.output()).not.toContain("/setup");
  await first.kill("SIGKILL");

  const second = await start({ DATA_DIR: dataDir });
  process.kill(postmasterOf(dataDir)!.pid, "SIGKILL");
  await expect.poll(second.output, { timeout: 20_000 }).toContain("started again");
  expect(await heartbeat(second)).toBe(200);

  await second.kill("SIGKILL");
  process.kill(postmasterOf(dataDir)!.pid, "SIGKILL");
  const third = await start({ DATA_DIR: dataDir });
  expect(await query(third, "select email from users")).toEqual([[ADMIN.ADMIN_EMAIL]]);
});

test("commands join a running installation", async ({ running: app }) => {
  const demo = await app.cli("demo");
  expect(demo.stdout).toMatch(/^Password: \S+$/m);
  expectRefusal(await app.cli("demo"), "empty");

  const [email = ""] = /\S+@\S+/.exec(demo.stdout) ?? [];
  const users = await query(app, "select * from users order by id");
  const reset = await app.cli("user", "reset-password", "--email", email);
  expect(reset.stdout).toMatch(/^Password: \S{20}$/m);
  expect(await query(app, "select * from users order by id")).not.toEqual(users);

  expectRefusal(await app.cli("user", "reset-password"), "--email");

  const sound = await app.cli("doctor");
  expect(sound).toMatchObject({ code: 0, stderr: "" });
  expect(sound.stdout).toMatch(/^ok +Database +PostgreSQL [\d.]+, embedded/m);
  const SMTP_URL = `smtp://127.0.0.1:${await freePort()}`;
  const ailing = await run(["doctor"], { DATA_DIR: app.dataDir, SMTP_URL });
  expect(ailing).toMatchObject({ code: 1, stderr: "1 check failed.\n" });
  expect(ailing.stdout).toMatch(/^failed +Mail +connect ECONNREFUSED/m);
  expect(await heartbeat(app)).toBe(200);
});

test("with DATABASE_URL, the heartbeat follows that server", async ({ folder, start }) => {
  const database = await openEmbeddedDatabase(folder);
  const app = await start({ DATABASE_URL: database.url });
  expect(postmasterOf(app.dataDir)).toBeUndefined();
  expect(await heartbeat(app)).toBe(200);

  await database.release();
  expect(await heartbeat(app)).toBe(503);
  const refusal = await app.cli("migrate");
  expectRefusal(refusal, "cannot be reached");
  expect(refusal.stderr).not.toContain(new URL(database.url).password);
});

test("commands that run at once share a database, and leave none running", async ({ folder }) => {
  const env = { DATA_DIR: folder };
  const create = (email: string) => run(["user", "create", "--email", email], env);
  const results = await Promise.all([
    create("ada@example.com"),
    create("bob@example.com"),
    run(["migrate"], env),
  ]);

  expect(results).toMatchObject(Array(3).fill({ code: 0, stderr: "" }));
  expect(postmasterOf(folder)).toBeUndefined();
  expectRefusal(await create("bob@example.com"), "taken");
});

test("a taken port and a second start each fail with a one-line message", async ({
  running,
  folder,
}) => {
  const { port } = new URL(running.url);

  expectRefusal(await run(["start"], { PORT: port, DATA_DIR: folder }), `Port ${port} is already`);
  const sameFolder = { PORT: String(await freePort()), DATA_DIR: running.dataDir };
  expectRefusal(await run(["start"], sameFolder), "already running on the data folder");
  expect(await heartbeat(running)).toBe(200);
});

test("settings come from .env, under the real environment", async ({ folder }) => {
  await writeFile(path.join(folder, ".env"), "PORT=eighty\nAPP_URL=nowhere\n");
  expectRefusal(await run(["start"], {}, folder), "The setting PORT must");
  expectRefusal(await run(["start"], { PORT: "3000" }, folder), "The setting APP_URL must");
  const onFile = { PORT: "", APP_URL: "", DATA_DIR: ".env" };
  expectRefusal(await run(["migrate"], onFile, folder), "The setting DATA_DIR must");
});

test("pages carry the security headers, and every script its nonce", async ({ running }) => {
  const response = await fetch(`${running.url}/users/sign_in`);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-security-policy": expect.stringContaining("frame-ancestors 'none'"),
    "referrer-policy": "same-origin",
    "strict-transport-security": "max-age=31536000",
    "x-content-type-options": "nosniff",
  });

  const [, nonce] = /'nonce-(.+?)'/.exec(response.headers.get("content-security-policy")!) ?? [];
  const scripts = (await response.text()).match(/<script[^>]*>/g) ?? [];
  expect(scripts).not.toHaveLength(0);
  expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
});

function run(args: string[], env: Environment, cwd?: string): Promise<Result> {
  return spawnTicketee(args, env, cwd).finished;
}

function expectRefusal({ code, stderr }: Result, words: string): void {
  expect(stderr.trim().split("\n")).toEqual([expect.stringContaining(words)]);
  expect(code).toBe(1);
}

function postmasterOf(dataDir: string) {
  return findPostmaster(clusterFolder(dataDir));
}

async function heartbeat({ url }: Installation): Promise<number> {
  return (await fetch(`${url}/heartbeat`, { signal: AbortSignal.timeout(5000) })).status;
}

async function query({ databaseUrl }: Installation, text: string): Promise<unknown[]> {
  const sql = postgres(databaseUrl, { max: 1 });
  const rows = await sql.unsafe(text).values();
  await sql.end();
  return [...rows];
}
