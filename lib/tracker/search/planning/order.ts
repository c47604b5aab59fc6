import { and, isNotNull, isNull, sql } from "drizzle-orm";
import { tickets } from "@/db/schema";
import { type ValueOrder, valuedFirst } from "../custom/order";

/** The values of `sort:`. Tickets without an estimate come last either way. */
export const ESTIMATE_ORDERS = new Map([
  ["estimate", byEstimate("asc")],
  ["estimate-asc", byEstimate("asc")],
  ["estimate-desc", byEstimate("desc")],
]);

/** The index `tickets_estimate` holds only the tickets that have one. */
function byEstimate(direction: "asc" | "desc"): ValueOrder {
  const way = sql.raw(direction);
  return {
    order: [sql`${tickets.estimate} ${way} nulls last`, sql`${tickets.id} ${way}`],
    first(where, limit) {
      const rows = sql.raw(limit.toFixed(0));
      const select = sql`select ${tickets.id} from ${tickets}`;
      return valuedFirst(
        sql`${select} where ${and(where, isNotNull(tickets.estimate))}
          order by ${tickets.estimate} ${way}, ${tickets.id} ${way} limit ${rows}`,
        sql`${select} where ${and(where, isNull(tickets.estimate))}
          order by ${tickets.id} ${way} limit ${rows}`,
        rows,
      );
    },
  };
}
