import type { Database } from "@/db/client";
import { Forbidden, NotFound } from "@/lib/platform/errors";
import { ADMIN_REFUSAL, type Action, REFUSALS } from "./actions";
import type { Actor } from "./actor";
import { type Rights, type Thing, rightsOn } from "./rights";

/** Throws `Forbidden` unless the actor may do this. Returns all their rights, for further checks. */
export async function authorize(
  db: Database,
  actor: Actor,
  action: Action,
  thing: Thing,
): Promise<Rights> {
  const rights = await rightsOn(db, actor, thing);
  requireRight(rights, action);
  return rights;
}

/**
 * The rights on what a query has just found. Throws `NotFound` if access has ended since that
 * query.
 */
export async function rightsOnFound(db: Database, actor: Actor, thing: Thing): Promise<Rights> {
  const rights = await rightsOn(db, actor, thing);
  if (!rights.has("view")) throw new NotFound("projectId" in thing ? "ticket" : "project");
  return rights;
}

export function requireRight(rights: Rights, action: Action): void {
  if (!rights.has(action)) throw new Forbidden(REFUSALS[action]);
}

export function authorizeAdmin(actor: Actor): void {
  if (!actor.admin) throw new Forbidden(ADMIN_REFUSAL);
}

/**
 * Whether the actor owns something personal, such as a comment or an account. Admins own
 * everything.
 */
export function owns(actor: Actor, ownerId: number | null): boolean {
  return actor.admin || (actor.id !== null && actor.id === ownerId);
}

export function authorizeOwner(actor: Actor, ownerId: number | null, refusal: string): void {
  if (!owns(actor, ownerId)) throw new Forbidden(refusal);
}

/** Whether the actor may delete a comment or a post. Project admins may delete one, but not edit it. */
export function mayModerate(actor: Actor, rights: Rights, authorId: number | null): boolean {
  return owns(actor, authorId) || rights.has("manage");
}

/**
 * Whether the actor may make a comment internal or public, if they also hold `view internal`. An
 * outsider cannot take back what they sent, so project admins do it for them.
 */
export function mayChangeKind(
  actor: Actor,
  rights: Rights,
  author: { id: number | null; outside?: boolean } | null,
): boolean {
  return owns(actor, author?.id ?? null) || (Boolean(author?.outside) && rights.has("manage"));
}
