import { and, eq, isNull, or, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Ticket, grants, isRequestGrant, projects } from "@/db/schema";
import { ACTIONS, type Action, actionsImplying } from "./actions";
import type { Actor } from "./actor";
import { heldBy } from "./visibility";

type GuardedTicket = Pick<Ticket, "id" | "projectId" | "confidential" | "authorId" | "assigneeId">;

/** The project or the ticket that a check is about. Only a ticket has a `projectId`. */
export type Thing = { id: number } | GuardedTicket;

/**
 * Nobody is granted `edit own`. A ticket's author holds it on that ticket, if they may create tickets
 * in its project and the project lets authors edit. See `authors.ts` for what it allows.
 */
export type Rights = ReadonlySet<Action | "edit own">;

/** The single check: all that the actor may do with one thing. Empty when it is hidden from them. */
export async function rightsOn(db: Database, actor: Actor, thing: Thing): Promise<Rights> {
  if (actor.admin) return new Set(ACTIONS);
  if (actor.id === null) return new Set();

  const ticket = "projectId" in thing ? thing : undefined;
  const held = await db
    .select({
      action: grants.action,
      thingType: grants.thingType,
      editsOwn:
        ticket && ticket.authorId === actor.id
          ? sql<boolean>`exists (select from ${projects}
              where ${and(eq(projects.id, ticket.projectId), eq(projects.authorsEdit, true))})`
          : sql<boolean>`false`,
    })
    .from(grants)
    .where(
      and(
        heldBy(actor),
        or(
          and(
            eq(grants.thingType, "project"),
            or(isNull(grants.thingId), eq(grants.thingId, ticket?.projectId ?? thing.id)),
          ),
          ticket &&
            and(or(eq(grants.thingType, "ticket"), isRequestGrant), eq(grants.thingId, ticket.id)),
        ),
      ),
    );

  const onProject = projectRights(
    held.filter((grant) => grant.thingType === "project").map((grant) => grant.action),
  );
  if (!ticket) return onProject;
  if (held[0]?.editsOwn && onProject.has("create tickets")) onProject.add("edit own");

  const shared = held.some((grant) => grant.thingType !== "project" && grant.action === "view");
  if (shared) return onProject.add("view");
  const involved = actor.id === ticket.authorId || actor.id === ticket.assigneeId;
  return !ticket.confidential || involved || onProject.has("view confidential")
    ? onProject
    : new Set();
}

function projectRights(granted: string[]): Set<Action | "edit own"> {
  const rights = ACTIONS.filter((action) =>
    actionsImplying(action).some((by) => granted.includes(by)),
  );
  return new Set(rights.includes("view") ? rights : []);
}
