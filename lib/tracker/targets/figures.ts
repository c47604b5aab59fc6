import { type SQL, and, desc, eq, gte, lt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type TargetName, requests, tickets } from "@/db/schema";
import { type Viewer, seesInternal, ticketVisibleTo } from "@/lib/core/permissions";

/** The figures cover at most this many of a period's requests, the latest. */
const MAX_MEASURED = 10_000;

export interface Figure {
  /** How many have been answered, or closed. */
  count: number;
  /** In working time. */
  medianSeconds: number | null;
  met: number;
  /** It includes the running targets that have passed. */
  missed: number;
}

export interface TargetFigures extends Record<TargetName, Figure> {
  requests: number;
  /** Whether the period has more requests than were measured. */
  capped: boolean;
}

/** How fast a project's requests of a period were dealt with. Only the team is told of any. */
export async function targetFigures(
  viewer: Viewer,
  projectId: number,
  { since, until }: { since: Date; until?: Date },
  limit = MAX_MEASURED,
): Promise<TargetFigures> {
  const {
    openedAt,
    answerSeconds,
    answerStatus,
    answerDueAt,
    closeSeconds,
    closeStatus,
    closeDueAt,
  } = requests;
  // As a subquery that is not flattened, the rule is asked only of the requests that the index yields.
  const seen = sql`exists (select from ${tickets}
    where ${and(eq(tickets.id, requests.id), ticketVisibleTo(viewer), seesInternal(viewer))} offset 0)`;
  const latest = db()
    .select({
      openedAt,
      answerSeconds,
      answerStatus,
      answerDueAt,
      closeSeconds,
      closeStatus,
      closeDueAt,
    })
    .from(requests)
    .where(
      and(
        eq(requests.projectId, projectId),
        requests.timed,
        gte(openedAt, since),
        until && lt(openedAt, until),
        seen,
      ),
    )
    .orderBy(desc(openedAt))
    .limit(limit + 1);
  const [row] = await db().execute<{ figures: TargetFigures }>(sql`
    with latest as (${latest})
    select json_build_object('requests', count(*), 'capped', (select count(*) > ${limit} from latest),
      'answer', ${figureOf("answer")}, 'close', ${figureOf("close")}) as figures
    from (select * from latest order by opened_at desc limit ${limit}) measured`);
  return row!.figures;
}

function figureOf(target: TargetName): SQL {
  return sql.raw(`json_build_object(
    'count', count(${target}_seconds),
    'medianSeconds', percentile_cont(0.5) within group (order by ${target}_seconds),
    'met', count(*) filter (where ${target}_status = 'met'),
    'missed', count(*) filter (where ${target}_status = 'missed' or ${target}_due_at < now()))`);
}
