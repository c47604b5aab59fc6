"use server";

import { watchProject, watchTicket } from "@/lib/watchers/watch";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function watchTicketAction(ticketId: number, watching: boolean): ActionResult {
  return act(async (user) => {
    await watchTicket(user, ticketId, { watching });
    return { notice: `You are ${watching ? "now" : "no longer"} watching this ticket.` };
  });
}

export async function watchProjectAction(projectId: number, watching: boolean): ActionResult {
  return act(async (user) => {
    await watchProject(user, projectId, { watching });
    return { notice: `You are ${watching ? "now" : "no longer"} watching this project.` };
  });
}
