import { type SQL, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { plannedAnew } from "@/db/prepared";
import { type TicketRelation, tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import type { Definitions } from "../custom/definitions";
import { isLinked } from "./conditions";

/** Which parts of planning are in use among the tickets of a search, as far as the actor can see. */
export type Usage = Record<"milestones" | "estimates" | "parents" | "blockers", boolean>;

/** It may read many links, so it is for suggestions and for telling names apart, not for every list. */
export async function readUsage(
  actor: Actor,
  visible: SQL,
  { hasMilestones, usesEstimates }: Definitions,
): Promise<Usage> {
  const any = (condition: SQL): SQL =>
    sql`exists (select from ${tickets} where ${plannedAnew(visible)} and ${condition})`;
  const anyLink = (kind: TicketRelation["kind"]): SQL =>
    sql`${any(isLinked("from", kind, ticketVisibleTo(actor)))}
      or ${any(isLinked("to", kind, ticketVisibleTo(actor)))}`;
  const [found] = await db().execute<Omit<Usage, "milestones">>(sql`select
    ${usesEstimates} or ${any(isNotNull(tickets.estimate))} as estimates,
    ${anyLink("child_of")} as parents, ${anyLink("blocks")} as blockers`);
  return { milestones: hasMilestones, ...found! };
}
