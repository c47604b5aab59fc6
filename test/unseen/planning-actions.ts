import { db } from "@/db/client";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { closeMilestone } from "@/lib/tracker/milestones/close";
import { updateProject } from "@/lib/tracker/projects/update";
import { addDuplicateState } from "@/lib/tracker/states/for-duplicates";
import { projectStates } from "@/lib/tracker/states/queries";
import { deleteTime } from "@/lib/tracker/time/delete";
import { restoreTime } from "@/lib/tracker/time/restore";
import { updateTime } from "@/lib/tracker/time/update";
import { purgeTicket, purgeTime } from "@/lib/tracker/trash/purge";
import { aMilestone, aProject, aTicket, grant, storedTicket } from "@/test/factories";
import { someTime } from "@/test/time";
import { aTopic } from "@/test/topics";
import { type Actions, SECRET, type Step, lastEntryId } from "./actions";
import type { World } from "./world";

/** The day by which the tickets of these actions are due, so that they are on the roadmap. */
export const DUE_ON = "2026-01-20";

/**
 * Adds two milestones in Depot, and two projects: Attic, whose trash no client sees, and Vault, which no
 * client sees. Confidential tickets are in Depot, since Shop's webhook is sent those of its own project.
 */
export async function addPlanning(world: World) {
  const { projects, clients, planning } = world;
  for (const id of projects)
    await updateProject(system, id, { usesEstimates: true, tracksTime: true });
  for (const name of ["Spring", "Summer"])
    planning.milestones.push((await aMilestone({ id: projects[1] }, { name })).id);
  planning.attic = (await aProject({ name: "Attic" })).id;
  for (const client of [clients.viewer, clients.reporter, clients.contractor])
    await grant(client, { id: planning.attic }, "view");
  planning.vault = (await aProject({ name: `Vault ${SECRET}` })).id;
}

export const INTERNAL_PLANNING_ACTIONS: Actions = {
  "give a ticket a hidden parent, and relate them": async (step) => {
    const { id } = await aHiddenTicket(step, "vault");
    // Only tickets that are filed later get a parent in the open.
    await step.root.api("PATCH", `tickets/${step.pick(step.tickets.slice(0, 3))}`, {
      parent_id: id,
    });
    const relation = await link(step, step.ticket, "relates", id);
    await step.root.api("DELETE", `relations/${relation.id}`);
    await link(step, step.ticket, "blocks", id);
  },
  "add a hidden child to a milestone, change it and undo that": async (step) => {
    const { id } = await aHiddenTicket(step, "confidential", {
      parentId: step.tickets[0],
      milestoneId: step.planning.milestones[1],
      estimate: 8,
    });
    await step.lead.api("PATCH", `tickets/${id}`, { state_id: step.states.at(-1), estimate: 13 });
    if (step.pick([true, false]))
      await step.lead.api("POST", `journal/${await lastEntryId()}/revert`);
  },
  "block a ticket by a hidden one, which is its duplicate and mentions it": async (step) => {
    const text = `The ${SECRET} is behind #${step.ticket} and #${step.tickets[0]}`;
    const { id } = await aHiddenTicket(step, "confidential", { description: text });
    await link(step, step.ticket, "blocked_by", id);
    if (step.pick([true, false])) await link(step, id, "duplicates", step.ticket);
    await step.lead.api("POST", `tickets/${id}/comments`, { text });
  },
  "mention tickets in a note and in a hidden topic": async (step) => {
    const text = `The ${SECRET} of ${step.tickets.map((id) => `#${id}`).join(", ")}`;
    await step.expert.api("POST", `tickets/${step.ticket}/comments`, { text, internal: true });
    await aTopic({ id: step.planning.vault }, step.root, { text });
  },
  "log time, correct it and erase from it": async (step) => {
    const secret = `hunter${step.number}`;
    const { id } = await someTime({ id: step.ticket }, step.expert, {
      note: `${SECRET} ${secret}`,
    });
    await updateTime(step.expert, id, { minutes: 45 });
    await eraseSecret(step.lead, step.ticket, { secret });
  },
  "delete time, and restore or purge it": async (step) => {
    const { id } = await someTime({ id: step.tickets[0] }, step.expert, { note: SECRET });
    await deleteTime(step.expert, id);
    await step.pick([restoreTime, purgeTime])(step.root, id);
  },
};

/** Clients see these links until the step ends, so their pages are rightly refreshed. */
export const BRIEFLY_SEEN_ACTIONS: Actions = {
  "trash a linked ticket that mentions the other end": async (step) => {
    const description = `Like #${step.withInternal ? step.ticket : 999_999}, it seems`;
    const { id } = await aTicket({ id: step.planning.attic }, { description, estimate: 3 });
    if (step.withInternal) {
      await step.root.api("PATCH", `tickets/${id}`, { parent_id: step.tickets[0] });
      await link(step, step.ticket, "blocked_by", id);
      await link(step, step.ticket, "relates", id);
    }
    await step.root.api("DELETE", `tickets/${id}`);
    if (step.pick([true, false])) await purgeTicket(step.root, id);
  },
};

export const SHARED_PLANNING_ACTIONS: Actions = {
  "close a blocker beside a hidden one": async (step) => {
    const { lead, clients, states, tickets, projects, planning } = step;
    const blocker = await lead.api("POST", `projects/${projects[1]}/tickets`, {
      title: "Printer paper",
      description: `Needed for #${tickets[0]}`,
      parent_id: tickets[0],
      milestone_id: planning.milestones[1],
      estimate: 2,
      due_on: DUE_ON,
    });
    const blocked = await lead.api("POST", `projects/${projects[0]}/tickets`, {
      title: "Printer test",
      due_on: DUE_ON,
      assignee_id: clients.contractor.id,
    });
    // No later step may change the blocked ticket before its assignee has been told.
    planning.tickets.push(blocker.id, blocked.id);
    await link(step, blocked.id, "blocked_by", blocker.id);
    if (step.withInternal)
      await link(step, blocked.id, "blocked_by", (await aHiddenTicket(step, "vault")).id);
    await lead.api("PATCH", `tickets/${blocker.id}`, { state_id: states.at(-1) });
  },
  "close a ticket as the duplicate of a hidden one": async (step) => {
    const { root, ticket, withInternal } = step;
    // The closing is public, and so is the state for it. Only the link must leave no trace.
    const stored = await storedTicket({ id: ticket });
    await mutation(addDuplicateState)(system, stored);
    const closed = (await projectStates(db(), stored.projectId)).filter((state) => state.closed);
    if (withInternal)
      await link(step, ticket, "duplicates", (await aHiddenTicket(step, "vault")).id);
    else if (!closed.some(({ id }) => id === stored.stateId))
      await root.api("PATCH", `tickets/${ticket}`, { state_id: closed.at(-1).id });
  },
  "carry a milestone's tickets over, hidden ones too": async (step) => {
    const [from, to] = step.planning.milestones;
    const values = { title: "Printer stand", milestoneId: from, estimate: 5 };
    step.planning.tickets.push((await aTicket({ id: step.projects[1] }, values)).id);
    if (step.withInternal)
      await aHiddenTicket(step, "confidential", { milestoneId: from, estimate: 21 });
    await closeMilestone(step.lead, from, { carryTo: to });
  },
};

function aHiddenTicket(step: Step, how: "confidential" | "vault", values = {}) {
  const id = how === "vault" ? step.planning.vault : step.projects[1];
  const title = `Printer ${SECRET} ${step.number}`;
  return aTicket({ id }, { title, dueOn: DUE_ON, confidential: how === "confidential", ...values });
}

function link({ root }: Step, id: number, kind: string, otherId: number) {
  return root.api("POST", `tickets/${id}/relations`, { kind, ticket_id: otherId });
}
