import { and, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import {
  type Actor,
  statementForViewer,
  ticketSharedWith,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { logsTime } from "@/lib/tracker/time/columns";

export async function hasSharedTickets(actor: Actor): Promise<boolean> {
  return (await optionalPages(actor)).shared;
}

/** Whether a ticket is shared with the actor, and whether they may log time: one query, for the sidebar. */
export async function optionalPages(actor: Actor): Promise<Record<"shared" | "time", boolean>> {
  return (await readOptionalPages(actor))[0]!;
}

const readOptionalPages = statementForViewer((viewer) => {
  const shared = db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(and(ticketSharedWith(viewer), ticketVisibleTo(viewer)));
  return db()
    .select({ shared: sql<boolean>`exists ${shared}`, time: sql<boolean>`${logsTime(viewer)}` })
    .from(sql`(select) as one`);
});
