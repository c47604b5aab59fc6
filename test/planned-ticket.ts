import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Milestone, milestones } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMilestone, aProject, aTicket } from "./factories";

export const NOT_HERE = { milestoneId: "is not one of this project's milestones" };

/** Changes a milestone directly, without history. */
export const setOn = ({ id }: { id: number }, values: Partial<Milestone>, on: Database = db()) =>
  on.update(milestones).set(values).where(eq(milestones.id, id));

/** A ticket of three hours in the milestone "2.0". */
export async function aPlannedTicket() {
  const project = await aProject({ estimateUnit: "hours" });
  const milestone = await aMilestone(project, { name: "2.0" });
  const ticket = await aTicket(project, { milestoneId: milestone.id, estimate: 3 });
  const update = (values: object) => updateTicket(system, ticket.id, values);
  return { project, milestone, ticket, update };
}
