import { type AnyColumn, type SQL, inArray, sql } from "drizzle-orm";
import { grants, groupMembers, projects, tickets } from "@/db/schema";
import { type Action, actionsImplying } from "./actions";
import { type Viewer, eachUser, cachedRule } from "./viewer";

// The one visibility rule, as SQL conditions. Every read of a project or a ticket goes through it.

/** A condition on `projects`: the viewer sees it, and may do `action` there. */
export const projectVisibleTo = cachedRule((viewer, action = "view") => {
  return sql`(${projects.deletedAt} is null and ${grantedOnProject(viewer, action)})`;
});

/** A condition on `projects`: it is in the trash, and the viewer may restore it. */
export function projectRestorableBy(viewer: Viewer): SQL {
  return sql`(${projects.deletedAt} is not null and ${viewer.admin})`;
}

/** A condition on `tickets`. */
export const ticketVisibleTo = cachedRule((viewer) => {
  return sql`(${tickets.deletedAt} is null and ${ticketInReach(viewer)})`;
});

/** A condition on `tickets`: it is in the trash, and the viewer may restore it. */
export const ticketRestorableBy = cachedRule((viewer) => {
  return sql`(${tickets.deletedAt} is not null and ${ticketInReach(viewer)}
    and ${inProjectOf(tickets.projectId, viewer, "delete tickets")})`;
});

/** A condition on `tickets`: the viewer holds a grant on this one ticket. It is not the whole rule. */
export const ticketSharedWith = cachedRule((viewer) =>
  grantedOnTicket(viewer, "ticket", "request"),
);

/** A condition on `tickets`: its requester has the viewer's verified address. It is not the whole rule. */
export const ticketRequestedBy = cachedRule((viewer) => grantedOnTicket(viewer, "request"));

/**
 * A condition on `tickets`: the viewer sees it, and not only as its requester. Anyone can become a
 * requester, so that does not introduce them to the ticket's other readers, nor those to them.
 */
export const ticketGrantedTo = cachedRule((viewer) => {
  const shared = grantedOnTicket(viewer, "ticket");
  return sql`(${tickets.deletedAt} is null and ${ticketInReach(viewer, shared)})`;
});

/** A condition on a project's id: the viewer sees that project, and may do `action` there. */
export function inProjectOf(projectId: AnyColumn, viewer: Viewer, action: Action = "view"): SQL {
  const granted = projectVisibleTo(viewer, action);
  if (viewer !== eachUser) return inProjects(projectId, granted);
  // For `eachUser`, the array would list all of each person's projects only to check one of them.
  return sql`exists (select from ${projects} where ${projects.id} = ${projectId} and ${granted} offset 0)`;
}

/** A condition on `grants`: unexpired, and given to the viewer or one of their groups. */
export const heldBy = cachedRule((viewer) => {
  return sql`(${unexpired} and (${grants.userId} = ${viewer.id} or ${grants.groupId} = any(array(
    select ${groupMembers.groupId} from ${groupMembers} where ${groupMembers.userId} = ${viewer.id}
  ))))`;
});

export const unexpired: SQL = sql`(${grants.expiresAt} is null or ${grants.expiresAt} > now())`;

function ticketInReach(viewer: Viewer, onTicket: SQL = ticketSharedWith(viewer)): SQL {
  const throughProject = sql`${inProjectOf(tickets.projectId, viewer)} and (
    not ${tickets.confidential}
    or ${tickets.authorId} = ${viewer.id}
    or ${tickets.assigneeId} = ${viewer.id}
    or ${inProjectOf(tickets.projectId, viewer, "view confidential")})`;
  const shared = sql`${onTicket} and ${inProjects(tickets.projectId, sql`${projects.deletedAt} is null`)}`;
  // A ticket with no author or assignee would make the comparisons null, not false.
  return sql`coalesce((${throughProject}) or (${shared}), false)`;
}

function grantedOnTicket(viewer: Viewer, ...things: ("ticket" | "request")[]): SQL {
  const named = sql.raw(things.map((thing) => `'${thing}'`).join(", "));
  return sql`${tickets.id} = any(array(
    select ${grants.thingId} from ${grants}
    where ${heldBy(viewer)} and ${grants.thingType} in (${named}) and ${grants.action} = 'view'))`;
}

function grantedOnProject(viewer: Viewer, action: Action): SQL {
  if (viewer.holds) {
    const { projectId, actions } = viewer.holds;
    return actions.includes(action) ? sql`${projects.id} = ${projectId}` : sql`false`;
  }
  const holds = (needed: Action): SQL => sql`exists (
    select from ${grants}
    where ${heldBy(viewer)} and ${grants.thingType} = 'project'
      and ${inArray(grants.action, actionsImplying(needed))}
      and (${grants.thingId} is null or ${grants.thingId} = ${projects.id}))`;
  // No right counts in a project that one cannot view.
  const granted = action === "view" ? holds(action) : sql`${holds("view")} and ${holds(action)}`;
  return sql`(${viewer.admin} or (${granted}))`;
}

// As an array, the projects are worked out once per query and not once per ticket.
function inProjects(projectId: AnyColumn, condition: SQL): SQL {
  return sql`${projectId} = any(array(
    select ${projects.id} from ${projects} where ${condition}))`;
}
