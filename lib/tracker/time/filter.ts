import { type SQL, and, eq, gte, lte } from "drizzle-orm";
import * as z from "zod";
import { plannedAnew } from "@/db/prepared";
import { tickets, timeEntries } from "@/db/schema";
import { type Actor, timeVisibleOnTicket } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { day, id, string } from "@/lib/platform/input/fields";
import { parse } from "@/lib/platform/input/parse";
import { compileSearch } from "@/lib/tracker/search/compile";
import type { Notice } from "@/lib/tracker/search/query-translator";

export const timeFilter = z
  .object({
    from: day().describe("The first day."),
    to: day().describe("The last day."),
    userId: id(),
    ticketId: id(),
    search: string().describe("Only the time on the tickets that this search finds."),
  })
  .partial();

export interface TimeSelection {
  /** A condition on `time_entries` joined to `tickets`, with the visibility rules in it. */
  where: SQL;
  notices: Notice[];
}

/** The time that the actor sees, in one project or in all. Throws `Invalid`, or `BadSearch`. */
export async function selectTime(
  actor: Actor,
  projectId: number | undefined,
  filter: unknown,
): Promise<TimeSelection> {
  const { from, to, userId, ticketId, search } = parse(timeFilter, filter);
  if (from && to && to < from) throw new Invalid({ to: ["can't be before the first day"] });
  const { where, notices } = await compileSearch(actor, { projectId, search });
  const all = and(
    where,
    timeVisibleOnTicket(actor),
    from ? gte(timeEntries.spentOn, from) : undefined,
    to ? lte(timeEntries.spentOn, to) : undefined,
    userId ? eq(timeEntries.userId, userId) : undefined,
    ticketId ? eq(tickets.id, ticketId) : undefined,
  );
  return { where: plannedAnew(all!), notices };
}
