import { and, eq, inArray, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { projects, ticketRelations, tickets, users } from "@/db/schema";
import {
  eachUser,
  otherEndVisibleTo,
  projectVisibleTo,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import type { TicketChange } from "./changes";

/**
 * The tickets that show a changed one as their parent, child or relation. Each is for the users who see
 * it, and who see the changed one or saw it until the change.
 */
export async function linkedTickets(
  userIds: number[],
  changes: TicketChange[],
): Promise<{ userId: number; ticketId: number; projectId: number }[]> {
  const shown = changes.filter(({ showsOnLinks }) => showsOnLinks);
  if (shown.length === 0) return [];
  const { fromId, toId } = ticketRelations;
  const ids = shown.map(({ ticketId }) => ticketId);
  // Most tickets have no link, and this costs far less than planning the rules.
  const [linked] = await db()
    .select({ id: ticketRelations.id })
    .from(ticketRelations)
    .where(or(isAmong(fromId, ids), isAmong(toId, ids)))
    .limit(1);
  if (!linked) return [];

  const sawIt = sql`exists (select from ${projects}, ${tickets} gone
    where ${projects.id} = changed."left" and gone.id = changed."ticketId" and ${projectVisibleTo(eachUser)}
      and (changed.concealed or not gone.confidential or ${projectVisibleTo(eachUser, "view confidential")}))`;
  return db()
    .selectDistinct({ userId: users.id, ticketId: tickets.id, projectId: tickets.projectId })
    .from(
      sql`json_to_recordset(${JSON.stringify(shown)}::json) as changed("ticketId" int, "left" int, concealed boolean)`,
    )
    .crossJoinLateral(
      sql`(select ${toId} as id from ${ticketRelations} where ${fromId} = changed."ticketId"
        union all select ${fromId} from ${ticketRelations} where ${toId} = changed."ticketId") other_end`,
    )
    .innerJoin(tickets, eq(tickets.id, sql`other_end.id`))
    .innerJoin(users, and(inArray(users.id, userIds), ticketVisibleTo(eachUser)))
    .where(or(otherEndVisibleTo(eachUser, sql`changed."ticketId"`), sawIt));
}
