import { type AnyColumn, type SQL, and, desc, eq, isNull, or, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { grants, projects } from "@/db/schema";
import { Forbidden, Invalid } from "@/lib/platform/errors";
import { ADMIN_REFUSAL } from "./actions";
import type { Actor } from "./actor";
import type { Viewer } from "./viewer";
import { heldBy } from "./visibility";

/**
 * Nobody gives more than they hold, or for longer. Only `manage` may give, and it implies every
 * action, so only the expiry is left to check. Only an admin gives on all projects (a null id).
 */
export async function authorizeGiving(
  db: Database,
  actor: Actor,
  projectId: number | null,
  expiresAt: Date | null,
): Promise<void> {
  if (actor.admin) return;
  if (projectId === null) throw new Forbidden(ADMIN_REFUSAL);

  const [own] = await db
    .select({ expiresAt: grants.expiresAt })
    .from(grants)
    .where(managing(actor, projectId))
    // Descending puts null, which never expires, first.
    .orderBy(desc(grants.expiresAt))
    .limit(1);
  if (!own) throw new Forbidden(ADMIN_REFUSAL);

  if (outlasts(expiresAt, own.expiresAt)) {
    const day = own.expiresAt!.toISOString().slice(0, 10);
    throw new Invalid({ expiresAt: [`must be ${day} or earlier, when your own access ends`] });
  }
}

/** A condition on `projects`: the viewer's right to manage the project lasts until `expiresAt`. */
export function managesUntil(viewer: Viewer, expiresAt: AnyColumn): SQL {
  return sql`(${viewer.admin} or exists (select from ${grants} where ${managing(viewer, projects.id)}
    and (${grants.expiresAt} is null or ${grants.expiresAt} >= ${expiresAt})))`;
}

function managing(viewer: Viewer, projectId: number | AnyColumn): SQL {
  return and(
    heldBy(viewer),
    eq(grants.action, "manage"),
    eq(grants.thingType, "project"),
    or(isNull(grants.thingId), eq(grants.thingId, projectId)),
  )!;
}

/** Whether one expiry is later than another. Null means that it never expires. */
export function outlasts(one: Date | null, other: Date | null): boolean {
  return other !== null && (one === null || one > other);
}
