import postgres from "postgres";
import { withTimeout } from "@/lib/platform/time/timeout";

const OLDEST_MAJOR = 15;

/** Throws unless the server answers and is recent enough. The one-line message has no password. */
export async function checkExternalDatabase(url: string): Promise<void> {
  const { host, pathname } = new URL(url);
  const subject = `The database in DATABASE_URL (${host}${pathname})`;
  const major = await askMajorVersion(url).catch((cause: NodeJS.ErrnoException) => {
    throw new Error(`${subject} cannot be reached: ${cause.message || cause.code}`, { cause });
  });
  if (major < OLDEST_MAJOR) {
    throw new Error(`${subject} is PostgreSQL ${major}; Ticketee needs ${OLDEST_MAJOR} or later.`);
  }
}

async function askMajorVersion(url: string): Promise<number> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    // The driver's own timeout would not do: it restarts each time that the server closes the
    // connection.
    const [row] = await withTimeout(10, sql`show server_version_num`);
    return Math.floor(Number(row?.server_version_num) / 10_000);
  } finally {
    await sql.end({ timeout: 0 });
  }
}
