import { and, eq } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { projects, tickets } from "@/db/schema";
import { type Actor, projectVisibleTo } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { type SuggestedTicket, newestTickets, suggestTickets, visibleTickets } from "./titles";

export interface TicketToPick extends SuggestedTicket {
  /** Null for a guest, to whom only this ticket is shared. */
  projectName: string | null;
}

const ADDRESS = /^(?:https?:\/\/([^/\s]+))?(?:\/projects\/\d+)?\/tickets\/(\d+)(?:[-/?#]\S*)?$/;

/**
 * The tickets that a picker offers for a number, "#12", words of a title, or the address of a ticket's
 * page on one of `hosts`.
 */
export async function ticketsToPick(
  actor: Actor,
  typed: string,
  { projectId, hosts }: { projectId?: number; hosts: string[] },
): Promise<TicketToPick[]> {
  const text = typed.trim();
  const [, host, number] = ADDRESS.exec(text) ?? [];
  // The same path on another site is another ticket.
  if (host && !hosts.includes(host)) return [];
  const found = number
    ? await newestTickets(and(await visibleTickets(actor), eq(tickets.id, toId(number)))!, 1)
    : await suggestTickets(actor, /^#(\d+)\b/.exec(text)?.[1] ?? text.replace(/^#/, ""), projectId);

  const projectIds = found.map((ticket) => ticket.projectId);
  const named = await db()
    .select({ id: projects.id, name: projects.name })
    .from(projects)
    .where(and(isAmong(projects.id, projectIds), projectVisibleTo(actor)));
  return found.map((ticket) => ({
    ...ticket,
    projectName: named.find(({ id }) => id === ticket.projectId)?.name ?? null,
  }));
}
