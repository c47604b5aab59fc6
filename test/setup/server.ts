import postgres from "postgres";

/** Runs statements that name whole databases, which cannot take parameters or a transaction. */
export async function administer(serverUrl: string, ...statements: string[]): Promise<void> {
  const sql = postgres(serverUrl, { max: 1, onnotice: () => {} });
  try {
    for (const statement of statements) await sql.unsafe(statement);
  } finally {
    await sql.end();
  }
}

export function databaseUrl(serverUrl: string, name: string): string {
  const url = new URL(serverUrl);
  url.pathname = name;
  return url.href;
}

/** For a server whose data does not outlive the run. Dropping or emptying a database would wait for the disk. */
export function skipDiskSync(url: string) {
  return administer(
    url,
    "alter system set fsync = off",
    "alter system set full_page_writes = off",
    "select pg_reload_conf()",
  );
}
