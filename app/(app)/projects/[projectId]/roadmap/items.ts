import type { ActionResult } from "@/lib/channels/web/results";
import { calendarDay } from "@/lib/platform/time/format";
import type { Dates } from "@/lib/tracker/roadmap/dates";
import type { RoadmapMilestone, RoadmapTicket } from "@/lib/tracker/roadmap/queries";
import { scheduleMilestoneAction, scheduleTicketAction } from "./actions";

/** What has a bar. */
export type Item =
  | (RoadmapTicket & { type: "ticket" })
  | (RoadmapMilestone & { type: "milestone" });

/** A row of the roadmap. All rows are equally high, so an arrow's ends follow from their indexes. */
export type Row = Item | { type: "heading" } | { type: "more"; label: string; href: string };

export const ROW_HEIGHT = 36;

export function isItem(row: Row): row is Item {
  return row.type === "ticket" || row.type === "milestone";
}

export function keyOf(item: Item): string {
  return `${item.type}-${item.id}`;
}

export function nameOf(item: Item): string {
  return item.type === "ticket" ? `#${item.id} ${item.title}` : item.name;
}

export function describeDates({ startOn, dueOn }: Dates, style?: "short"): string {
  const [start, due] = [startOn, dueOn].map((day) => day && calendarDay(day, style));
  if (start && due) return `${start} to ${due}`;
  return start ? `Starts ${start}` : due ? `Due ${due}` : "No dates";
}

export function schedule(item: Item, values: unknown): ActionResult {
  return (item.type === "ticket" ? scheduleTicketAction : scheduleMilestoneAction)(item.id, values);
}
