import { type SQL, and, eq, isNull } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type ThingType, grants } from "@/db/schema";
import { type Action, type Actor, authorize, authorizeAdmin } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { peek } from "@/lib/platform/input/parse";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";

/**
 * The project or ticket that a grant is on, as a caller names it. A project with a null id means
 * every project.
 */
export interface ThingRef {
  thingType: ThingType;
  thingId: Id | null;
}

export interface ManagedThing {
  thingType: ThingType;
  thingId: number | null;
  projectId: number | null;
}

/**
 * Locks a project or a ticket, and throws unless the actor can see and manage it. Every change to
 * access on one thing starts with this.
 */
export async function lockManagedThing(
  tx: Database,
  actor: Actor,
  ref: ThingRef,
): Promise<ManagedThing> {
  const thingId = peek(ref, "thingId") as Id | null;
  if (peek(ref, "thingType") === "ticket") {
    const ticket = await lockVisibleTicket(tx, actor, thingId ?? 0);
    await authorize(tx, actor, "manage", ticket);
    return { thingType: "ticket", thingId: ticket.id, projectId: ticket.projectId };
  }
  if (thingId === null) {
    authorizeAdmin(actor);
    return { thingType: "project", thingId, projectId: null };
  }
  // The lock serializes two project admins who remove each other, so the second one is refused.
  const project = await lockVisibleProject(tx, actor, thingId);
  await authorize(tx, actor, "manage", project);
  return { thingType: "project", thingId: project.id, projectId: project.id };
}

/**
 * A condition on `grants`: directly on this thing. A grant on every project matches only a null id.
 */
export function onThing({ thingType, thingId }: Omit<ManagedThing, "projectId">): SQL {
  return and(
    eq(grants.thingType, thingType),
    thingId === null ? isNull(grants.thingId) : eq(grants.thingId, thingId),
  )!;
}

export function checkActions(thing: ManagedThing, actions: Action[]): void {
  if (thing.thingType === "ticket" && actions.some((action) => action !== "view")) {
    throw new Invalid({ actions: ["on a ticket can only be view"] });
  }
}
