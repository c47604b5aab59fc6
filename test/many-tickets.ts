import { sql } from "drizzle-orm";
import { db } from "@/db/client";

/** Inserts tickets without the verb, which is too slow for thousands. Returns their ids, lowest first. */
export async function manyTickets(
  project: { id: number },
  count: number,
  { parentId, estimate }: { parentId?: number; estimate?: number } = {},
): Promise<number[]> {
  const rows = await db().execute<{ id: number }>(sql`with made as (
      insert into tickets (project_id, state_id, title, estimate)
      select ${project.id}, (select id from states where is_default), 'Ticket ' || n, ${estimate ?? null}
      from generate_series(1, ${count}) n returning id),
    linked as (insert into ticket_relations (from_id, to_id, kind)
      select id, ${parentId ?? null}, 'child_of' from made where ${parentId !== undefined})
    select id from made order by id`);
  return rows.map(({ id }) => id);
}
