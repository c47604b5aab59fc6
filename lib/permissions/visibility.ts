import { type AnyColumn, type SQL, inArray, sql } from "drizzle-orm";
import { grants, groupMembers, projects, tickets, users } from "@/db/schema";
import { type Action, conferring } from "./actions";

// The one visibility rule, as SQL conditions. Every read of a project or a ticket goes through it.

/** An actor, or `eachUser` to turn the question round and ask who can see something. */
export interface Viewer {
  id: number | null | AnyColumn;
  admin: boolean | AnyColumn;
  /** For a reader that is not a person, such as a webhook: its rights, in place of grants. */
  holds?: { projectId: number; actions: Action[] };
}

/** The user in each row of a query on `users`. */
export const eachUser: Viewer = { id: users.id, admin: users.admin };

/** A condition on `projects`: the viewer sees it, and may do `action` there. */
export function projectVisibleTo(viewer: Viewer, action: Action = "view"): SQL {
  return sql`(${projects.deletedAt} is null and ${grantedOnProject(viewer, action)})`;
}

/** A condition on `projects`: it is in the trash, and the viewer may take it out. */
export function projectRestorableBy(viewer: Viewer): SQL {
  return sql`(${projects.deletedAt} is not null and ${viewer.admin})`;
}

/** A condition on `tickets`. */
export function ticketVisibleTo(viewer: Viewer): SQL {
  return sql`(${tickets.deletedAt} is null and ${ticketInReach(viewer)})`;
}

/** A condition on `tickets`: it is in the trash, and the viewer may take it out. */
export function ticketRestorableBy(viewer: Viewer): SQL {
  return sql`(${tickets.deletedAt} is not null and ${ticketInReach(viewer)}
    and ${inProjects(projectVisibleTo(viewer, "delete tickets"))})`;
}

/** A condition on `tickets`: the viewer holds a grant on this one ticket. It is not the whole rule. */
export function ticketSharedWith(viewer: Viewer): SQL {
  return sql`${tickets.id} = any(array(
    select ${grants.thingId} from ${grants}
    where ${heldBy(viewer)} and ${grants.thingType} = 'ticket' and ${grants.action} = 'view'))`;
}

/** A condition on a project's id: the viewer sees that project, and may do `action` there. */
export function inProjectOf(projectId: AnyColumn, viewer: Viewer, action: Action = "view"): SQL {
  return inProjects(projectVisibleTo(viewer, action), projectId);
}

/** A condition on `grants`: unexpired, and given to the viewer or one of their groups. */
export function heldBy(viewer: Viewer): SQL {
  return sql`(${unexpired} and (${grants.userId} = ${viewer.id} or ${grants.groupId} = any(array(
    select ${groupMembers.groupId} from ${groupMembers} where ${groupMembers.userId} = ${viewer.id}
  ))))`;
}

export const unexpired: SQL = sql`(${grants.expiresAt} is null or ${grants.expiresAt} > now())`;

function ticketInReach(viewer: Viewer): SQL {
  const throughProject = sql`${inProjects(projectVisibleTo(viewer))} and (
    not ${tickets.confidential}
    or ${tickets.authorId} = ${viewer.id}
    or ${tickets.assigneeId} = ${viewer.id}
    or ${inProjects(projectVisibleTo(viewer, "view confidential"))})`;
  const shared = sql`${ticketSharedWith(viewer)} and ${inProjects(sql`${projects.deletedAt} is null`)}`;
  // A ticket with no author or assignee would make the comparisons null, not false.
  return sql`coalesce((${throughProject}) or (${shared}), false)`;
}

function grantedOnProject(viewer: Viewer, action: Action): SQL {
  if (viewer.holds) {
    const { projectId, actions } = viewer.holds;
    return actions.includes(action) ? sql`${projects.id} = ${projectId}` : sql`false`;
  }
  const holds = (needed: Action): SQL => sql`exists (
    select from ${grants}
    where ${heldBy(viewer)} and ${grants.thingType} = 'project'
      and ${inArray(grants.action, conferring(needed))}
      and (${grants.thingId} is null or ${grants.thingId} = ${projects.id}))`;
  // No right counts in a project that one cannot view.
  const granted = action === "view" ? holds(action) : sql`${holds("view")} and ${holds(action)}`;
  return sql`(${viewer.admin} or (${granted}))`;
}

// As an array, the projects are worked out once per query and not once per ticket.
function inProjects(condition: SQL, projectId: AnyColumn = tickets.projectId): SQL {
  return sql`${projectId} = any(array(
    select ${projects.id} from ${projects} where ${condition}))`;
}
