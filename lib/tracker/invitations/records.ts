import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Invitation, invitations } from "@/db/schema";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";
import { AppError, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type ManagedThing, type ThingRef, lockManagedThing } from "@/lib/tracker/grants/things";

/** What someone is invited to. Null is the installation: an account, and no grant. */
export type Target = ThingRef | null;

export function targetOf({
  thingType,
  thingId,
}: Pick<Invitation, "thingType" | "thingId">): Target {
  return thingType && { thingType, thingId };
}

export async function lockTarget(
  tx: Database,
  actor: Actor,
  target: Target,
): Promise<ManagedThing | null> {
  if (target) return lockManagedThing(tx, actor, target);
  authorizeAdmin(actor);
  return null;
}

/** Locks an invitation for an actor who manages its target. For anyone else it is not found. */
export async function lockManagedInvitation(
  tx: Database,
  actor: Actor,
  invitationId: Id,
): Promise<{ invitation: Invitation; thing: ManagedThing | null }> {
  const byId = eq(invitations.id, toId(invitationId));
  const [found] = await tx.select().from(invitations).where(byId);
  if (!found) throw new NotFound("invitation");
  const thing = await lockTarget(tx, actor, targetOf(found)).catch((error: unknown) => {
    throw error instanceof AppError ? new NotFound("invitation") : error;
  });
  const [invitation] = await tx.select().from(invitations).where(byId).for("update");
  if (!invitation) throw new NotFound("invitation");
  return { invitation, thing };
}
