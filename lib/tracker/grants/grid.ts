import * as z from "zod";
import { ACTIONS, type Action } from "@/lib/core/permissions/actions";
import { expiry } from "@/lib/platform/input/fields";

/**
 * The key of a cell in the permissions grid, which has a row for each project and a column for each
 * action: "3:view", or "all:view" for every project.
 */
export function cellOf(projectId: number | null, action: string): string {
  return `${projectId ?? "all"}:${action}`;
}

export function parseCell(cell: string): { projectId: number | null; action: Action } {
  const [project, action] = cell.split(":");
  return { projectId: project === "all" ? null : Number(project), action: action as Action };
}

const cells = z.array(
  z
    .string()
    .regex(new RegExp(`^(all|[1-9]\\d{0,8}):(${ACTIONS.join("|")})$`), "name an unknown action"),
);

export const gridInput = z.object({
  permissions: cells.default([]),
  /** The expiry applies only to newly ticked cells. */
  expiresAt: expiry(),
  base: z.object({ permissions: cells }).optional(),
});
