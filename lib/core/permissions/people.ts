import { type SQL, sql } from "drizzle-orm";
import { grants, groups, projects, tickets, users } from "@/db/schema";
import type { Actor } from "./actor";
import { eachUser } from "./viewer";
import { projectVisibleTo, ticketGrantedTo, unexpired } from "./visibility";

// Which users and groups an actor may see. Two clients of one installation must not learn that the
// other exists.

/** A condition on `users`: the actor, and those who share a project or a ticket with them. */
export function userKnownTo(actor: Actor): SQL {
  if (actor.admin) return sql`true`;
  // Two people who both see a ticket both see its project, unless it was shared with one of them.
  return sql`(${users.id} = ${actor.id}
    or exists (select from ${projects}
      where ${projectVisibleTo(actor)} and ${projectVisibleTo(eachUser)})
    or exists (select from ${tickets}
      where ${tickets.id} in (select ${grants.thingId} from ${grants} where ${grants.thingType} = 'ticket')
        and ${ticketGrantedTo(actor)} and ${ticketGrantedTo(eachUser)}))`;
}

/** A condition on `groups`: those that hold a grant on something that the actor can see. */
export function groupKnownTo(actor: Actor): SQL {
  if (actor.admin) return sql`true`;
  // 0 stands for a grant on all projects, which counts if the actor sees any.
  return sql`exists (select from ${grants} where ${grants.groupId} = ${groups.id} and ${unexpired} and (
    ${grants.thingType} = 'project' and coalesce(${grants.thingId}, 0) = any(array(
      select unnest(array[0, ${projects.id}]) from ${projects} where ${projectVisibleTo(actor)}))
    or ${grants.thingType} = 'ticket' and ${grants.thingId} = any(array(
      select ${tickets.id} from ${tickets}
      where ${tickets.id} in (select ${grants.thingId} from ${grants} where ${grants.thingType} = 'ticket')
        and ${ticketGrantedTo(actor)}))))`;
}
