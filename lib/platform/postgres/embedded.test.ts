import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import postgres from "postgres";
import { expect, onTestFinished, test, vi } from "vitest";
import { settings } from "@/lib/platform/settings";
import { clusterFolder } from "./cluster";
import { openEmbeddedDatabase } from "./embedded";
import { ensureOwner } from "./owner";
import { findPostmaster } from "./pid-file";

const dataDir = settings().DATA_DIR;
const cluster = clusterFolder(dataDir);

test("users share one server, and the last to leave stops it", async () => {
  const open = () => openEmbeddedDatabase(dataDir);
  const [first, second] = await Promise.all([open(), open()]);
  expect(second.url).toBe(first.url);

  await first.release();
  expect(await ask(second.url, "select upper('привет')")).toBe("ПРИВЕТ");
  await second.release();
  expect(findPostmaster(cluster)).toBeUndefined();
});

test("one process serves a folder, and restarts a server that is killed", async () => {
  const supervisor = { onRestart: vi.fn<(url: string) => void>(), onFailure: vi.fn() };
  const database = await openEmbeddedDatabase(dataDir, supervisor);
  onTestFinished(database.release);
  await ask(database.url, "create table notes as select 'kept' as text");

  process.kill(findPostmaster(cluster)!.pid, "SIGKILL");
  await expect.poll(() => supervisor.onRestart.mock.calls, { timeout: 20_000 }).toHaveLength(1);

  expect(await ask(supervisor.onRestart.mock.calls[0]![0], "table notes")).toBe("kept");
  await expect(openEmbeddedDatabase(dataDir, supervisor)).rejects.toThrow("already running");
});

test("a stale pid that now belongs to another program neither blocks nor harms", async () => {
  await (await openEmbeddedDatabase(dataDir)).release();
  const owner = ensureOwner(cluster);
  const stranger = spawn("cat", { ...owner, cwd: "/" });
  onTestFinished(() => void stranger.kill());
  const pidFile = path.join(cluster, "postmaster.pid");
  fs.writeFileSync(pidFile, `${stranger.pid}\n${cluster}\n1\n5999\n`);
  if (owner) fs.chownSync(pidFile, owner.uid, owner.gid);

  const database = await openEmbeddedDatabase(dataDir);
  expect(await ask(database.url, "select 1")).toBe(1);
  await database.release();
  expect([stranger.exitCode, stranger.signalCode]).toEqual([null, null]);
});

async function ask(url: string, query: string): Promise<unknown> {
  const sql = postgres(url, { max: 1 });
  const [row] = await sql.unsafe(query).values();
  await sql.end();
  return row?.[0];
}
