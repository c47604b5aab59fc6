import { type AnyColumn, type SQL, and, eq, isNull, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Grant, grants, isRequestGrant, projects, tickets } from "@/db/schema";
import {
  type Actor,
  authorizeAdmin,
  inProjectOf,
  ticketVisibleTo,
  unexpired,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { cellOf } from "./grid";
import { type Holder, givenTo } from "./holders";
import { grantFilter } from "./input";

/**
 * Returns the ticked cells of a holder's permissions grid, each with its expiry. Projects in the
 * trash are left out, so saving the grid keeps their grants for when they are restored.
 */
export async function tickedCells(
  actor: Actor,
  holder: Holder,
  database: Database = db(),
): Promise<Record<string, Date | null>> {
  authorizeAdmin(actor);
  const rows = await database
    .select({ projectId: grants.thingId, action: grants.action, expiresAt: grants.expiresAt })
    .from(grants)
    .leftJoin(projects, eq(projects.id, grants.thingId))
    .where(
      and(givenTo(holder), eq(grants.thingType, "project"), unexpired, isNull(projects.deletedAt)),
    )
    .orderBy(grants.id);
  return Object.fromEntries(rows.map((row) => [cellOf(row.projectId, row.action), row.expiresAt]));
}

export async function getGrant(
  actor: Actor,
  grantId: Id,
  database: Database = db(),
): Promise<Grant> {
  const [grant] = await database
    .select()
    .from(grants)
    .where(and(eq(grants.id, toId(grantId)), managedBy(actor)));
  if (!grant) throw new NotFound("grant");
  return grant;
}

/** Lists the grants that the actor manages, oldest first, including expired ones. */
export function sliceGrants(actor: Actor, filter: unknown, slice: Slice): Promise<Sliced<Grant>> {
  const { userId, groupId, thingType, thingId } = parse(grantFilter, filter);
  const where = and(
    managedBy(actor),
    userId ? eq(grants.userId, userId) : undefined,
    groupId ? eq(grants.groupId, groupId) : undefined,
    thingType && eq(grants.thingType, thingType),
    thingId ? eq(grants.thingId, thingId) : undefined,
  );
  const query = db().select().from(grants).where(where).orderBy(grants.id);
  return readSlice(slice, query, () => db().$count(grants, where));
}

/**
 * A condition on `grants`: the actor manages the grant's project or ticket. The members page
 * follows the same rule.
 */
function managedBy(actor: Actor): SQL {
  const manages = (projectId: AnyColumn): SQL => inProjectOf(projectId, actor, "manage");
  return sql`(case
    when ${isRequestGrant} then false
    when ${grants.thingId} is null then ${actor.admin}::boolean
    when ${grants.thingType} = 'project' then ${manages(grants.thingId)}
    else (select ${manages(tickets.projectId)} and ${ticketVisibleTo(actor)}
      from ${tickets} where ${tickets.id} = ${grants.thingId}) end)`;
}
