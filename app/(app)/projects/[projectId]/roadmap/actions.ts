"use server";

import { act } from "@/lib/channels/web/act";
import { type ActionResult, undoOf } from "@/lib/channels/web/results";
import { scheduleMilestone, scheduleTicket } from "@/lib/tracker/roadmap/schedule";

export async function scheduleTicketAction(ticketId: number, dates: unknown): ActionResult {
  return act(async (user) => ({
    undo: undoOf(await scheduleTicket(user, ticketId, dates)),
    notice: `The dates of #${ticketId} have been changed.`,
  }));
}

export async function scheduleMilestoneAction(milestoneId: number, dates: unknown): ActionResult {
  return act(async (user) => ({
    undo: undoOf(await scheduleMilestone(user, milestoneId, dates)),
    notice: "The milestone's dates have been changed.",
  }));
}
