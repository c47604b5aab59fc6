import { type SQL, and, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { plannedAnew } from "@/db/prepared";
import { projects, tickets } from "@/db/schema";
import type { Search } from "../compile";
import { COUNT_LIMITS } from "../count-limits";
import type { EstimateSum } from "./estimate-sum";

/**
 * For each part of a search's results, the sum of its estimates, if it has any. It takes one query. Like a
 * count, a sum stops at a limit, which only the tickets with an estimate count towards.
 */
export async function sumEstimates(
  { where }: Pick<Search, "where">,
  parts: SQL[],
  limit = COUNT_LIMITS.list,
): Promise<(EstimateSum | undefined)[]> {
  if (parts.length === 0) return [];
  const sums = parts.map(
    (part, index) => sql`select ${index}::integer as part, project.estimate_unit as unit,
        sum(found.estimate)::float8 as total, count(*)::integer as count
      from (select ${tickets.projectId}, ${tickets.estimate} from ${tickets}
        where ${and(plannedAnew(where), part, isNotNull(tickets.estimate))} limit ${limit + 1}) found
      join ${projects} project on project.id = found.project_id group by 2`,
  );
  const rows = await db().execute<{ part: number; unit: string; total: number; count: number }>(
    sql.join(sums, sql` union all `),
  );
  return parts.map((_, index) => {
    const own = rows.filter(({ part }) => part === index);
    if (own.length === 0) return undefined;
    const more = own.reduce((sum, { count }) => sum + count, 0) > limit;
    return {
      ...Object.fromEntries(own.map(({ unit, total }) => [unit, total])),
      ...(more && { more }),
    };
  });
}
