import { type SQL, and, eq, isNotNull, not, sql } from "drizzle-orm";
import { type Side, requests, tickets } from "@/db/schema";
import { inProjectOf } from "@/lib/core/permissions";
import { type ValueOrder, valuedFirst } from "../custom/order";
import type { Scope } from "../scope";
import { yieldsToField } from "./words";

/** The values of `sort:`. */
export const DESK_ORDERS = ["target", "waiting"];

/**
 * `sort:waiting` has the tickets that wait for the team, then those that wait for their requester,
 * each by the longest wait, and then all others. `sort:target` puts those with a running target
 * before them, the soonest first.
 */
export async function deskOrder(name: string, scope: Scope): Promise<ValueOrder | undefined> {
  if (!DESK_ORDERS.includes(name) || yieldsToField(name, await scope.definitions()))
    return undefined;
  const { actor, projectId } = scope;
  // A guest of the ticket learns nothing of its targets, not even from its place in a list.
  const isDue =
    name === "target"
      ? and(isNotNull(requests.dueAt), inProjectOf(tickets.projectId, actor))
      : undefined;
  const isOpen = and(eq(requests.id, tickets.id), isNotNull(requests.waitingFor));
  const ofTicket = (value: SQL, condition?: SQL): SQL =>
    sql`(select ${value} from ${requests} where ${and(isOpen, condition)})`;
  const [due, side, since] = [
    sql`${requests.dueAt}`,
    sql`${requests.waitingFor} <> 'team'`,
    sql`${requests.waitingSince}`,
  ];

  return {
    order: [
      ...(isDue ? [ofTicket(due, isDue)] : []),
      ofTicket(side),
      ofTicket(since),
      sql`${tickets.id}`,
    ],
    // An index of `requests` gives the order within each part.
    first(where, limit) {
      const rows = sql.raw(limit.toFixed(0));
      const inProject = projectId === undefined ? undefined : eq(requests.projectId, projectId);
      const part = (condition: SQL | undefined, ...order: SQL[]): SQL =>
        sql`select ${tickets.id} from ${requests}, ${tickets}
          where ${and(isOpen, inProject, condition, where)}
          order by ${sql.join(order, sql`, `)}, ${requests.id} limit ${rows}`;
      const waitingFor = (whom: Side): SQL =>
        part(and(eq(requests.waitingFor, whom), isDue && not(isDue)), since);
      const others = sql`select ${tickets.id} from ${tickets}
        where ${where} and not exists (select from ${requests} where ${isOpen})
        order by ${tickets.id} limit ${rows}`;
      return [
        ...(isDue ? [part(isDue, due, side, since)] : []),
        waitingFor("team"),
        waitingFor("requester"),
      ].reduceRight((rest, earlier) => valuedFirst(earlier, rest, rows), others);
    },
  };
}
