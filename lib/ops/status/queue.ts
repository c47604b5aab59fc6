import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";

export type QueueDepth = {
  /** Jobs that are due, and wait for a worker. */
  due: number;
  running: number;
  /** Jobs that are not yet due, including failed ones that wait for their next attempt. */
  later: number;
  /** Jobs that have used up their attempts. */
  givenUp: number;
  /** How long the oldest due job has been waiting. */
  waitSeconds: number;
};

export async function measureQueue(actor: Actor): Promise<QueueDepth> {
  authorizeAdmin(actor);
  const [depth] = await db().execute<QueueDepth>(sql`
    select count(*) filter (where state = 'due')::integer as due,
      count(*) filter (where state = 'running')::integer as running,
      count(*) filter (where state = 'later')::integer as later,
      count(*) filter (where state = 'given up')::integer as "givenUp",
      coalesce(extract(epoch from now() - min(run_at) filter (where state = 'due')), 0)::integer
        as "waitSeconds"
    from (select run_at, case when locked_at is not null then 'running'
      when attempts >= max_attempts then 'given up'
      when run_at > now() then 'later' else 'due' end as state
      from graphile_worker.jobs) as jobs`);
  return depth!;
}
