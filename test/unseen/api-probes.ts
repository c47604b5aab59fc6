import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { ROUTES } from "@/lib/channels/api/routes";

/** The tables that are not named like their part of a path. */
const TABLES = {
  journal: "journal_entries",
  deliveries: "webhook_deliveries",
  relations: "ticket_relations",
  types: "ticket_types",
  options: "field_options",
  time: "time_entries",
};

/** Of these, a history changes nothing, so a few stand for all. */
const FEW = ["users", "grants", "states", "webhook_deliveries"];

/** Every GET route of the API, with the id of each record that exists, whoever may see it. */
export async function apiPaths(): Promise<string[]> {
  const paths: string[] = [];
  for (const { path, methods, open } of ROUTES) {
    if (!methods.includes("GET") || open) continue;
    let filled = [path];
    for (const [, noun, parameter] of path.matchAll(/(\w+)\/(:\w+)/g)) {
      const ids = await idsIn(TABLES[noun] ?? noun);
      filled = filled.flatMap((one) => ids.map((id) => one.replace(parameter, id)));
    }
    paths.push(...filled);
  }
  return paths;
}

async function idsIn(table: string) {
  const rows = await db().execute<{ id: string }>(
    sql`select id::text from ${sql.identifier(table)} row order by row.id desc`,
  );
  const ids = rows.length > 0 ? rows.map(({ id }) => id) : ["1"];
  // The first entries only record the setting-up.
  if (table === "journal_entries") return ids.filter((id) => id.length > 9);
  return FEW.includes(table) ? ids.slice(0, 2) : ids;
}

/** An answer as text, with its ETag and its paging headers. */
export async function answerOf(response: Response) {
  const headers = [...response.headers].filter(([name]) => !/ratelimit/.test(name));
  return [response.status, ...headers.map((pair) => pair.join(": ")), await response.text()].join(
    "\n",
  );
}
