import { eq } from "drizzle-orm";
import { type Ticket, type Value, projects } from "@/db/schema";
import type { Line, ReadOnce } from "@/lib/core/journal";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";

// A line keeps the unit that an estimate had then, since the ticket may move and the unit may change.

export function unitOfEstimate({ projectId }: Ticket, read: ReadOnce): Promise<string> {
  return read(`unit of project ${projectId}`, async (db) => {
    const [project] = await db
      .select({ unit: projects.estimateUnit })
      .from(projects)
      .where(eq(projects.id, projectId));
    return project!.unit;
  });
}

export function describeEstimate(
  line: Pick<Line, "old" | "new" | "oldLabel" | "newLabel">,
): string {
  const text = (amount: Value, unit: string | null): string =>
    estimateText(Number(amount), unit as EstimateUnit | null);
  const [from, to] = [text(line.old, line.oldLabel), text(line.new, line.newLabel)];
  if (line.old === null) return `Estimate was set to ${to}`;
  if (line.new === null) return `Estimate of ${from} was removed`;
  return `Estimate was modified from ${from} to ${to}`;
}
