import { type SQL, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { grants, groupMembers, projectWatchers, projects } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { unexpired } from "@/lib/core/permissions";
import { lockProjectWatches } from "./records";

/**
 * Whoever creates a project or becomes its admin starts to watch it, unless they have stopped before.
 * Someone who was its admin already, through another grant or group, is left as they are.
 */
export const watchAsNewAdmin: Listener = async (tx, entries, author) => {
  const created = entries.filter(createsProject).map(({ subjectId }) => subjectId);
  const given = entries.filter(mayStartManaging).map(({ subjectId }) => subjectId);
  const joined = entries.flatMap(joinedMembers);
  if (created.length + given.length + joined.length === 0) return;

  // Of two changes that make an admin only together, such as joining a group and its grant, the
  // lock lets the later one see the earlier.
  await lockProjectWatches(tx);
  const isNew = sql`(${isAmong(projects.id, created)} or ${isAmong(grants.id, given)}
    or (${grants.groupId}, ${groupMembers.userId}) in (select * from unnest(
      ${idList(joined.map(({ groupId }) => groupId))}::int[],
      ${idList(joined.map(({ userId }) => userId))}::int[])))`;
  const since = Math.min(...entries.map(({ id }) => id));

  // These watches are not journalized: the entry that caused them is their record.
  await tx.execute(sql`insert into ${projectWatchers} (project_id, user_id, since)
    select project_id, user_id, ${since} from (
      (${adminsWhere(sql`${isNew} is true`)} except ${adminsWhere(sql`${isNew} is not true`)})
      union select unnest(${idList(created)}::int[]), ${author.id}::int
    ) as admins where user_id is not null
    on conflict do nothing`);
};

/** Each project with each user who holds `manage` on it. Being a site admin does not count. */
export function adminsWhere(condition: SQL): SQL {
  return sql`select ${projects.id} as project_id,
      coalesce(${grants.userId}, ${groupMembers.userId}) as user_id
    from ${grants}
    left join ${groupMembers} on ${groupMembers.groupId} = ${grants.groupId}
    join lateral (
      select ${projects.id} from ${projects} where ${projects.id} = ${grants.thingId}
      union all select ${projects.id} from ${projects} where ${grants.thingId} is null
    ) as ${projects} on true
    where ${grants.thingType} = 'project' and ${grants.action} = 'manage' and ${unexpired}
      and ${condition}`;
}

function createsProject({ subjectType, action }: WrittenEntry): boolean {
  return subjectType === "project" && action === "create";
}

/** A new `manage` grant, or a grant that had expired and is renewed, whose entry names no action. */
function mayStartManaging({ subjectType, action, lines }: WrittenEntry): boolean {
  if (subjectType !== "grant") return false;
  return lines.some(({ property, old, new: next }) =>
    action === "update"
      ? property === "expiresAt" && old instanceof Date && old <= new Date()
      : property === "action" && next === "manage",
  );
}

function joinedMembers(entry: WrittenEntry): { groupId: number; userId: number }[] {
  if (entry.subjectType !== "group") return [];
  return entry.lines
    .filter(({ property, old }) => property === "members" && old === null)
    .map((line) => ({ groupId: entry.subjectId, userId: Number(line.new) }));
}
