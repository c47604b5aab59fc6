import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { closeDatabase } from "@/db/client";
import { migrate } from "@/db/migrate";
import { openEmbeddedDatabase } from "@/lib/platform/postgres/embedded";
import { seed } from "@/lib/tracker/states/seed";
import { registerListeners } from "@/lib/wiring/listeners";
import { administer, databaseUrl, skipDiskSync } from "./server";

declare module "vitest" {
  export interface ProvidedContext {
    postgres: { serverUrl: string; template: string };
  }
}

/** Starts one server for the run, with a migrated and seeded template that each file clones. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const external = process.env.TEST_DATABASE_URL;
  const server = external ? { url: external, release: async () => {} } : await startServer();
  const template = `ticketee_test_${randomBytes(6).toString("hex")}`;
  const teardown = (): Promise<void> =>
    administer(server.url, `drop database if exists ${template}`).finally(server.release);

  try {
    await administer(server.url, `create database ${template}`);
    await fill(databaseUrl(server.url, template));
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("postgres", { serverUrl: server.url, template });
  return teardown;
}

async function startServer(): Promise<{ url: string; release: () => Promise<void> }> {
  const folder = await mkdtemp(path.join(tmpdir(), "ticketee-test-"));
  const { url, release } = await openEmbeddedDatabase(folder);
  await skipDiskSync(url);
  return { url, release: () => release().then(() => rm(folder, { recursive: true })) };
}

async function fill(url: string): Promise<void> {
  await migrate(url);
  process.env.DATABASE_URL = url;
  registerListeners();
  await seed().finally(closeDatabase);
}
