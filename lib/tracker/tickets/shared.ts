import { and } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import {
  type Actor,
  statementForViewer,
  ticketSharedWith,
  ticketVisibleTo,
} from "@/lib/core/permissions";

export async function hasSharedTickets(actor: Actor): Promise<boolean> {
  return (await readShared(actor)).length > 0;
}

const readShared = statementForViewer((viewer) =>
  db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(and(ticketSharedWith(viewer), ticketVisibleTo(viewer)))
    .limit(1),
);
