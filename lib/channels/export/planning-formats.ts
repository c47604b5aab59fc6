import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { milestones } from "@/db/schema";
import { PLANNING_HEADINGS } from "@/lib/channels/import/words/planning";
import { type Actor, milestoneVisibleTo } from "@/lib/core/permissions";
import { type Cell, personJson } from "./fields";
import { type PlanningUse, type TicketPlanning, planningOf, timeOn } from "./planning";

type Column = [heading: string, cell: (planning: TicketPlanning) => Cell];

/** Each unit has a column of its own, so that a spreadsheet never adds hours to points. */
export function planningColumns(use: PlanningUse): Column[] {
  const { milestone, parent, relations, time } = PLANNING_HEADINGS;
  const columns: Column[] = [];
  if (use.milestones) columns.push([milestone, (ticket) => ticket.milestone?.name]);
  for (const unit of use.units) {
    columns.push([
      PLANNING_HEADINGS[`estimate-${unit}`],
      ({ estimate, estimateUnit }) => (estimateUnit === unit ? estimate : null),
    ]);
  }
  if (use.parents) columns.push([parent, (ticket) => ticket.parent]);
  if (use.relations) {
    columns.push([
      relations,
      (ticket) =>
        ticket.relations
          .map(({ kind, number }) => `${kind.replace("_", " ")} #${number}`)
          .join(", "),
    ]);
  }
  if (use.time) columns.push([time, ({ minutes }) => minutes]);
  return columns;
}

/** Returns a lookup of the properties to add to each ticket's JSON. */
export async function planningJson(
  actor: Actor,
  use: PlanningUse,
  ids: number[],
): Promise<(id: number) => object> {
  const byId = await planningOf(actor, use, ids);
  const time = use.time ? await timeOn(actor, ids) : [];
  return (id) => {
    const ticket = byId.get(id);
    if (!ticket) return {};
    const entries = time
      .filter(({ ticketId }) => ticketId === id)
      .map(({ person, minutes, spentOn, note, createdAt }) => ({
        person: personJson(person),
        minutes,
        spent_on: spentOn,
        note,
        created_at: createdAt,
      }));
    return {
      ...(use.milestones && { milestone: ticket.milestone?.name ?? null }),
      ...(use.units.length > 0 && { estimate: ticket.estimate, estimate_unit: use.units[0] }),
      ...(use.parents && { parent: ticket.parent }),
      ...(use.relations && { relations: ticket.relations }),
      ...(use.time && { time_entries: entries }),
    };
  };
}

export function milestonesJson(actor: Actor, projectId: number): Promise<object[]> {
  const { name, description, startOn, dueOn, closed } = milestones;
  return db()
    .select({ name, description, start_on: startOn, due_on: dueOn, closed })
    .from(milestones)
    .where(and(eq(milestones.projectId, projectId), milestoneVisibleTo(actor)))
    .orderBy(milestones.id);
}
