import { type SQL, and, desc, eq, gt, inArray, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { states, tickets, timeEntries } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { compileSearch } from "@/lib/tracker/search/compile";
import { logsTime, takesTimeFrom } from "./columns";
import { type TimedTicket, timedTicket } from "./queries";

const MAX_CHOICES = 10;

export async function logsTimeAnywhere(actor: Actor): Promise<boolean> {
  const [row] = await db().execute<{ logs: boolean }>(sql`select ${logsTime(actor)} as logs`);
  return row!.logs;
}

/**
 * Tickets on which the actor may log time, by number or by search. With nothing typed: those that they
 * logged time on lately or are assigned, and then the newest.
 */
export async function ticketsToLogOn(actor: Actor, typed: string): Promise<TimedTicket[]> {
  const find = async (
    where: SQL | undefined,
    order = [desc(tickets.id)],
  ): Promise<TimedTicket[]> => {
    const rows = await db()
      .select({ ticket: timedTicket })
      .from(tickets)
      .where(and(where, ticketVisibleTo(actor), takesTimeFrom(actor)))
      .orderBy(...order)
      .limit(MAX_CHOICES);
    return rows.map(({ ticket }) => ticket);
  };

  const first = await find(typed ? eq(tickets.id, toId(typed.replace(/^#/, ""))) : atHand(actor));
  const search = await compileSearch(actor, { search: typed }).catch(BadSearch.keep);
  const found = search instanceof BadSearch ? [] : await find(search.where, search.order);
  const others = found.filter(({ id }) => !first.some((one) => one.id === id));
  return [...first, ...others].slice(0, MAX_CHOICES);
}

function atHand({ id }: Actor): SQL {
  const logged = db()
    .select({ id: timeEntries.ticketId })
    .from(timeEntries)
    .where(and(eq(timeEntries.userId, id ?? 0), gt(timeEntries.spentOn, sql`current_date - 14`)));
  const open = db().select({ id: states.id }).from(states).where(eq(states.closed, false));
  return or(
    sql`${tickets.id} = any(array(${logged}))`,
    and(eq(tickets.assigneeId, id ?? 0), inArray(tickets.stateId, open)),
  )!;
}
