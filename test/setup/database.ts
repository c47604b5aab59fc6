import { randomBytes } from "node:crypto";
import { inject } from "vitest";
import { closeDatabase } from "@/db/client";
import { administer, databaseUrl } from "./server";

const { serverUrl, template } = inject("postgres");
const name = `${template}_${randomBytes(6).toString("hex")}`;
const drop = `drop database if exists ${name} with (force)`;

/** Gives this test file a database that is migrated, seeded and otherwise empty. */
export async function resetDatabase(): Promise<void> {
  await closeDatabase();
  await administer(
    serverUrl,
    drop,
    `create database ${name} template ${template} strategy file_copy`,
  );
  process.env.DATABASE_URL = databaseUrl(serverUrl, name);
}

export async function dropDatabase(): Promise<void> {
  await closeDatabase();
  await administer(serverUrl, drop);
}
