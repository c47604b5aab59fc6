import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { freePort } from "@/lib/platform/postgres/free-port";
import { ensureOwner } from "@/lib/platform/postgres/owner";
import { administer } from "@/test/setup/server";

const BIN = process.env.POSTGRES_BIN ?? "/usr/lib/postgresql/15/bin";

/** A server of the system's own PostgreSQL, with a role that owns neither its database nor `public`. */
export async function startSystemPostgres() {
  const folder = mkdtempSync(path.join(tmpdir(), "ticketee-postgres-"));
  const options = { ...ensureOwner(folder), cwd: folder, stdio: "pipe" } as const;
  const run = (program: string, ...args: string[]) =>
    execFileSync(path.join(BIN, program), [...args, "-D", "data"], options);
  const port = await freePort();

  run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8");
  run("pg_ctl", "start", "-l", "log", "-o", `-p ${port} -h 127.0.0.1 -k ''`);
  await administer(
    `postgres://postgres@127.0.0.1:${port}/postgres`,
    `create role ticketee login`,
    "grant create on database postgres to ticketee",
    "grant create on schema public to ticketee",
  );
  return {
    url: `postgres://ticketee@127.0.0.1:${port}/postgres`,
    stop() {
      run("pg_ctl", "stop", "--mode=immediate");
      rmSync(folder, { recursive: true });
    },
  };
}
