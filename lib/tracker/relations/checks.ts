import { and, eq, ne, or, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { ticketRelations } from "@/db/schema";
import { Invalid } from "@/lib/platform/errors";
import type { Link } from "./kinds";
import { MAX_CHILDREN, MAX_LEVELS, MAX_RELATIONS } from "./limits";

// These count hidden and deleted tickets too, so that restoring or revealing one never breaks a rule.
// A refusal therefore names only the two tickets in hand.

const { fromId, toId, kind } = ticketRelations;

/** Refuses a new link that would make a circle or pass a limit. The caller holds `lockLinks`. */
export async function checkLink(db: Database, link: Link): Promise<void> {
  const isParent = link.kind === "child_of";
  const problem = await (isParent ? parentProblem(db, link) : relationProblem(db, link));
  if (problem) throw new Invalid({ [isParent ? "parentId" : "ticketId"]: [problem] });
}

async function parentProblem(db: Database, link: Link): Promise<string | undefined> {
  if (link.fromId === link.toId) return "cannot be the ticket itself";
  const above = await reachedFrom(db, link.toId, "child_of");
  if (above.includes(link.fromId))
    return `#${link.toId} is already below #${link.fromId}, so this would make a circle`;
  if (above.length + (await levelsFrom(db, link.fromId)) > MAX_LEVELS)
    return `#${link.toId} would make the tree too deep (maximum is ${MAX_LEVELS} levels)`;
  const children = await db.$count(ticketRelations, and(eq(toId, link.toId), eq(kind, "child_of")));
  if (children < MAX_CHILDREN) return undefined;
  return `#${link.toId} has no room for more sub-tickets (maximum is ${MAX_CHILDREN.toLocaleString("en")})`;
}

async function relationProblem(db: Database, link: Link): Promise<string | undefined> {
  if (link.fromId === link.toId) return "cannot be linked to itself";
  if (
    link.kind !== "relates" &&
    (await reachedFrom(db, link.toId, link.kind)).includes(link.fromId)
  )
    return `#${link.toId} already ${link.kind} #${link.fromId}, directly or through others, so this would make a circle`;
  for (const id of [link.fromId, link.toId]) {
    const own = and(or(eq(fromId, id), eq(toId, id)), ne(kind, "child_of"));
    if ((await db.$count(ticketRelations, own)) >= MAX_RELATIONS)
      return `#${id} has no room for more relations (maximum is ${MAX_RELATIONS})`;
  }
  return undefined;
}

/** The ticket, and all that links of one kind lead to from it. `union` visits each only once. */
async function reachedFrom(db: Database, id: number, along: Link["kind"]): Promise<number[]> {
  const rows = await db.execute<{ id: number }>(sql`
    with recursive reached (id) as (
      select ${id}::integer
      union select ${toId} from reached
        join ${ticketRelations} on ${fromId} = reached.id and ${kind} = ${along})
    select id from reached`);
  return rows.map((row) => row.id);
}

/** The number of levels of a ticket's subtree: 1 if it has no children. */
async function levelsFrom(db: Database, id: number): Promise<number> {
  const [row] = await db.execute<{ levels: number }>(sql`
    with recursive below (id, level) as (
      select ${id}::integer, 1
      union all select ${fromId}, level + 1 from below
        join ${ticketRelations} on ${toId} = below.id and ${kind} = 'child_of'
        where level <= ${MAX_LEVELS})
    select max(level) as levels from below`);
  return row!.levels;
}
