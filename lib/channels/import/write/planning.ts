import { sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { type Ticket, milestones, ticketRelations } from "@/db/schema";
import { type Bulk, insertMany } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { MAX_TEXT } from "@/lib/platform/input/fields";
import { closeMilestone } from "@/lib/tracker/milestones/close";
import { createMilestone } from "@/lib/tracker/milestones/create";
import { updateProject } from "@/lib/tracker/projects/update";
import { endsOf } from "@/lib/tracker/relations/journal";
import type { Link } from "@/lib/tracker/relations/kinds";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { truncate } from "../drafts/cells";
import type { PlanningPlan } from "../planning/plan";
import type { DraftTime } from "../planning/time";
import type { PersonOf } from "./field-columns";

const LINKS_AT_ONCE = 2000;

/** Call it before anything else is written: other verbs too lock the project first. */
export async function adoptSettings(tx: Tx, actor: Actor, plan: PlanningPlan): Promise<void> {
  if (Object.keys(plan.settings).length > 0)
    await updateProject.within(tx, actor, plan.setting.projectId, plan.settings);
}

/** Creates the milestones that the preview announced, open. Returns all milestones' ids by folded name. */
export async function writeMilestones(
  tx: Tx,
  actor: Actor,
  { setting: { projectId }, milestoneIds, newMilestones }: PlanningPlan,
  renumber: (text: string) => string,
): Promise<Map<string, number>> {
  const ids = new Map(milestoneIds);
  for (const [key, { name, description = "", startOn, dueOn }] of newMilestones) {
    const text = truncate(renumber(description), MAX_TEXT);
    const values = { name, description: text, startOn, dueOn };
    ids.set(key, (await createMilestone.within(tx, actor, projectId, values)).id);
  }
  return ids;
}

/** Call it once the tickets are written, since a closing ends a milestone's chart. */
export async function closeMilestones(
  tx: Tx,
  actor: Actor,
  { newMilestones }: PlanningPlan,
  ids: Map<string, number>,
): Promise<void> {
  const closed = [...newMilestones].flatMap(([key, one]) => (one.closed ? ids.get(key)! : []));
  if (closed.length === 0) return;
  // A record's changes in the transaction that made it get that one's start, which is before the tickets.
  await tx
    .update(milestones)
    .set({ updatedAt: sql`clock_timestamp()` })
    .where(isAmong(milestones.id, closed));
  for (const id of closed) await closeMilestone.within(tx, actor, id);
}

/** Writes links that a `LinkGraph` has admitted, with their history on both ends. Nobody is notified. */
export async function writeLinks(tx: Tx, bulk: Bulk, links: Link[]): Promise<void> {
  for (let start = 0; start < links.length; start += LINKS_AT_ONCE) {
    const some = links.slice(start, start + LINKS_AT_ONCE);
    await insertMany(tx, ticketRelations, some);
    await bulk.recordLinks(ticketJournal, some.map(endsOf));
  }
}

/**
 * Writes the time of new tickets. `time` has the entries of each ticket in turn. Whoever may import
 * manages the project, and so may correct anyone's time.
 */
export async function writeTime(
  bulk: Bulk,
  tickets: Pick<Ticket, "id" | "projectId" | "title" | "updatedAt">[],
  time: DraftTime[][],
  personOf: PersonOf,
): Promise<void> {
  const rows = tickets.flatMap(({ id: ticketId, updatedAt }, index) =>
    time[index]!.map(({ person, minutes, note, spentOn, createdAt = updatedAt }) => {
      const [userId, userName] = personOf(person);
      const times = { spentOn: spentOn ?? updatedAt.toISOString().slice(0, 10), createdAt };
      return { ticketId, userId, userName, minutes, note, ...times, updatedAt: createdAt };
    }),
  );
  await bulk.createChildren(ticketJournal.time, tickets, rows);
}
