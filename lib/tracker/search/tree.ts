import { type SQL, and, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { plannedAnew } from "@/db/prepared";
import { ticketRelations, tickets } from "@/db/schema";
import type { Count } from "@/lib/platform/input/paging";
import type { Search } from "./compile";
import { cappedCount } from "./count-limits";
import { countLimit } from "./counts";
import { NEWEST_FIRST } from "./orders";
import { isLinked } from "./planning/conditions";

// A tree has the same tickets as the flat list, in another order: each follows its parent, if the search
// finds that too. Any other is a root, on depth 0. The search's order holds among siblings.

export type TreeNode = { id: number; depth: number };

interface TreeSlice {
  /** The tickets whose descendants are left out. */
  folded: number[];
  offset: number;
  limit: number;
  /** Whether the search finds more tickets than are counted. */
  isLong: boolean;
}

/**
 * One query. A ticket among the first n rows is also among the first n of its depth, so each depth is
 * read only that far.
 */
export function treeSlice(
  search: Search,
  { folded, offset, limit, isLong }: TreeSlice,
): Promise<TreeNode[]> {
  const end = offset + limit;
  const where = plannedAnew(search.where);
  // Ranking would read every match.
  const order = sql.join(isLong && search.ranks ? NEWEST_FIRST : search.order, sql`, `);
  const isRoot = sql`not ${isLinked("from", "child_of", where)}`;
  const roots =
    search.firstIds?.(end, isRoot) ??
    sql`select ${tickets.id} from ${tickets} where ${and(where, isRoot)} order by ${order} limit ${end}`;

  return db().execute<TreeNode>(sql`with recursive tree (id, path) as (
      select id, array[place] from unnest(array(${roots})) with ordinality root (id, place)
      union all (
        select child.id, above.path || child.place
        from (select * from tree where id <> all(${idList(folded)}::integer[]) order by path) above,
          lateral (select ${tickets.id}, row_number() over (order by ${order}) as place
            from ${childrenFound(where)}) child
        order by above.path, child.place limit ${end}))
    select id, cardinality(path) - 1 as depth from tree order by path offset ${offset} limit ${limit}`);
}

/** How many of the search's tickets these folds leave out. */
export async function countFolded(search: Search, folded: number[]): Promise<Count> {
  const limit = countLimit(search);
  if (folded.length === 0) return cappedCount(0, limit);
  const where = plannedAnew(search.where);
  const [row] = await db().execute<{ found: number }>(sql`with recursive above (id, inside) as (
      select ${tickets.id}, false from ${tickets} where ${and(where, isAmong(tickets.id, folded))}
      union select child.id, true from above, lateral (select ${tickets.id} from ${childrenFound(where)}) child)
    select count(*)::integer as found from (select from above where inside limit ${limit + 1}) below`);
  return cappedCount(row!.found, limit);
}

/** The children of `above` that meet `where`, as `tickets`. `offset 0` keeps each a look-up by id. */
function childrenFound(where: SQL): SQL {
  return sql`${ticketRelations} branch,
    lateral (select * from ${tickets} where ${tickets.id} = branch.from_id and ${where} offset 0) ${tickets}
    where branch.to_id = above.id and branch.kind = 'child_of'`;
}
