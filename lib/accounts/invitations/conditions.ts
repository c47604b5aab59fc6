import { type SQL, and, eq, isNull, sql } from "drizzle-orm";
import { type Invitation, invitations, projects, tickets, users } from "@/db/schema";
import { eachUser, managesUntil, projectVisibleTo } from "@/lib/core/permissions";

/** Selects the invitations to a project or a ticket, or with null those to the installation. */
export function invitedTo(thing: Pick<Invitation, "thingType" | "thingId"> | null): SQL {
  return and(
    thing?.thingType ? eq(invitations.thingType, thing.thingType) : isNull(invitations.thingType),
    thing?.thingId ? eq(invitations.thingId, thing.thingId) : isNull(invitations.thingId),
  )!;
}

const isTargetProject = sql`${projects.id} = case ${invitations.thingType}
  when 'project' then ${invitations.thingId}
  else (select ${tickets.projectId} from ${tickets}
    where ${tickets.id} = ${invitations.thingId} and ${tickets.deletedAt} is null) end`;

/** Selects the invitations that have not expired, and whose sender could still grant what they offer. */
export const isValidInvitation: SQL = sql`(least(${invitations.expiresAt}, ${invitations.accessExpiresAt}) > now()
  and exists (select from ${users}
    where ${users.id} = ${invitations.senderId} and ${users.archivedAt} is null
      and (${invitations.thingId} is null and ${users.admin} or exists (
        select from ${projects} where ${isTargetProject} and ${projectVisibleTo(eachUser, "manage")}
          and ${managesUntil(eachUser, invitations.accessExpiresAt)}))))`;
