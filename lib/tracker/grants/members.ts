import { type SQL, and, eq, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { grants, groups, users } from "@/db/schema";
import { peopleToPick } from "@/lib/accounts/users/queries";
import {
  type Action,
  type Actor,
  authorize,
  groupKnownTo,
  unexpired,
  userKnownTo,
} from "@/lib/core/permissions";
import { getProject } from "@/lib/tracker/projects/queries";
import { getTicket } from "@/lib/tracker/tickets/queries";
import type { Holder } from "./holders";
import { type ThingRef, onThing } from "./things";

export interface Candidate {
  holder: Holder;
  name: string;
}

export interface Member extends Candidate {
  actions: Action[];
  /** The earliest expiry among the member's grants. */
  expiresAt: Date | null;
  /** True if some of the member's grants expire later than `expiresAt`, or never. */
  mixedExpiries: boolean;
  archived: boolean;
}

export interface Members {
  members: Member[];
  /** For a project, the holders of grants on every project. Only an admin can change those. */
  everywhere: Member[];
  /** The users and groups that the actor can see and that are not members yet. */
  candidates: Candidate[];
}

/** Lists the holders of grants on a project or a ticket. The actor needs `manage` on it. */
export async function listMembers(
  actor: Actor,
  { thingType, thingId }: ThingRef,
): Promise<Members> {
  const thing = await (thingType === "ticket" ? getTicket : getProject)(actor, thingId ?? 0);
  await authorize(db(), actor, "manage", thing);

  const [members, everywhere, known] = await Promise.all([
    holdersOf(onThing({ thingType, thingId: thing.id })),
    thingType === "project"
      ? holdersOf(
          and(onThing({ thingType, thingId: null }), or(isNull(users.id), userKnownTo(actor)))!,
        )
      : [],
    candidatesKnownTo(actor),
  ]);
  const isMember = ({ holder }: Candidate): boolean =>
    members.some(
      (member) =>
        member.holder.userId === holder.userId && member.holder.groupId === holder.groupId,
    );
  return { members, everywhere, candidates: known.filter((candidate) => !isMember(candidate)) };
}

async function holdersOf(condition: SQL): Promise<Member[]> {
  const name = sql<string>`coalesce(${users.name}, ${groups.name})`;
  const rows = await db()
    .select({
      userId: users.id,
      groupId: groups.id,
      name,
      archived: sql<boolean>`${users.archivedAt} is not null`,
      mixedExpiries: sql<boolean>`count(distinct coalesce(${grants.expiresAt}, 'infinity')) > 1`,
      actions: sql<Action[]>`array_agg(${grants.action})`,
      expiresAt: sql<Date | null>`min(${grants.expiresAt})`.mapWith(grants.expiresAt),
    })
    .from(grants)
    .leftJoin(users, eq(users.id, grants.userId))
    .leftJoin(groups, eq(groups.id, grants.groupId))
    .where(and(condition, unexpired))
    .groupBy(users.id, groups.id)
    .orderBy(sql`${groups.id} is null`, sql`lower(${name})`);
  return rows.map(({ userId, groupId, ...member }) => ({
    ...member,
    holder: { userId, groupId } as Holder,
  }));
}

async function candidatesKnownTo(actor: Actor): Promise<Candidate[]> {
  const [knownGroups, people] = await Promise.all([
    db()
      .select({ id: groups.id, name: groups.name })
      .from(groups)
      .where(groupKnownTo(actor))
      .orderBy(sql`lower(${groups.name})`),
    peopleToPick(actor),
  ]);
  return [
    ...knownGroups.map(({ id, name }) => ({ name, holder: { userId: null, groupId: id } })),
    ...people.map(({ id, name }) => ({ name, holder: { userId: id, groupId: null } })),
  ];
}
