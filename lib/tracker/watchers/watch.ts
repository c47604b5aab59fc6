import * as z from "zod";
import { Forbidden } from "@/lib/errors";
import { flag } from "@/lib/input/fields";
import type { Id } from "@/lib/input/ids";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import { type Actor, authorize } from "@/lib/permissions";
import { lockVisibleProject } from "@/lib/projects/records";
import { lockVisibleTicket } from "@/lib/tickets/records";
import { setProjectWatch, setTicketWatch } from "./records";

const watchInput = z.object({ watching: flag() });

export const watchTicket = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  await authorize(tx, actor, "view", ticket);
  await setTicketWatch(tx, personOf(actor), ticket.id, parse(watchInput, input).watching);
});

/** As if watching each of its tickets, except those that one has stopped watching. */
export const watchProject = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  await authorize(tx, actor, "view", project);
  await setProjectWatch(tx, personOf(actor), project.id, parse(watchInput, input).watching);
});

function personOf({ id }: Actor): number {
  if (id === null) throw new Forbidden("Only a person can watch.");
  return id;
}
