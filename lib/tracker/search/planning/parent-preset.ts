import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { type Actor, type Rights, inProjectOf, ticketVisibleTo } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { TICKET_NUMBER } from "./filters";

/** The parent that `parent:12` gives a new ticket, if the actor may edit both. */
export async function presetParentId(
  actor: Actor,
  rights: Rights,
  typed = "",
): Promise<number | undefined> {
  const id = toId(TICKET_NUMBER.exec(typed)?.[1]);
  if (!id || !rights.has("edit tickets")) return undefined;
  const editable = and(
    eq(tickets.id, id),
    ticketVisibleTo(actor),
    inProjectOf(tickets.projectId, actor, "edit tickets"),
  );
  return (await db().$count(tickets, editable)) > 0 ? id : undefined;
}
