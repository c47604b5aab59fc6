import { and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { heldMails, tickets } from "@/db/schema";
import type { Listener } from "@/lib/core/journal";

/** A held answer is read by the team of its ticket, so it follows a move and a change of secrecy. */
export const keepHeldWithTickets: Listener = async (tx, entries) => {
  const ids = entries.flatMap(({ subjectType, subjectId, action, lines }) =>
    subjectType === "ticket" &&
    action === "update" &&
    lines.some(({ property }) => property === "project" || property === "confidential")
      ? subjectId
      : [],
  );
  if (ids.length === 0) return;
  await tx
    .update(heldMails)
    .set({ projectId: sql`${tickets.projectId}`, confidential: sql`${tickets.confidential}` })
    .from(tickets)
    .where(and(isAmong(heldMails.ticketId, ids), eq(tickets.id, heldMails.ticketId)));
};
