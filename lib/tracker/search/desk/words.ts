import type { SQL } from "drizzle-orm";
import type { Viewer } from "@/lib/core/permissions";
import {
  isLate,
  isNewRequest,
  isWaitingForThem,
  isWaitingForUs,
} from "@/lib/tracker/targets/conditions";
import type { Definitions } from "../custom/definitions";

/** The values that the help desk adds to `is:`. Each always works, but is offered only where one is on. */
export const DESK_WORDS = new Map<string, (viewer: Viewer) => SQL>([
  ["waiting", () => isWaitingForUs],
  ["unanswered", () => isNewRequest],
  ["answered", () => isWaitingForThem],
  ["late", isLate],
]);

/** A team that has its own field with such a key keeps its searches until it turns a help desk on. */
export function yieldsToField(name: string, { hasDesk, fields }: Definitions): boolean {
  return !hasDesk && fields.some(({ key }) => key === name);
}
