import { type SQL, and, eq, getTableColumns, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Project, milestones, projects, states, tickets } from "@/db/schema";
import {
  type Action,
  type Actor,
  type Rights,
  projectVisibleTo,
  rightsOnFound,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { liveMilestonesOf } from "@/lib/tracker/milestones/records";
import { COUNT_LIMITS, cappedCount } from "@/lib/tracker/search/count-limits";

export type ProjectName = Pick<Project, "id" | "name">;
export type ProjectDetails = Omit<Project, "createdAt" | "updatedAt" | "deletedAt"> & {
  hasMilestones: boolean;
  rights: Rights;
};
export type ProjectRow = Pick<Project, "id" | "name" | "description"> & {
  openTickets: number;
  /** True if counting stopped at the limit, so there are more than `openTickets`. */
  more?: boolean;
};

const byName = [sql`lower(${projects.name})`, projects.id];

export async function getProject(actor: Actor, projectId: Id): Promise<ProjectDetails> {
  const { createdAt, updatedAt, deletedAt, ...columns } = getTableColumns(projects);
  const id = toId(projectId);
  const itsMilestones = db()
    .select({ id: milestones.id })
    .from(milestones)
    .where(liveMilestonesOf(id));
  const [project] = await db()
    .select({ ...columns, hasMilestones: sql<boolean>`exists ${itsMilestones}` })
    .from(projects)
    .where(and(eq(projects.id, id), projectVisibleTo(actor)));
  if (!project) throw new NotFound("project");
  return { ...project, rights: await rightsOnFound(db(), actor, { id }) };
}

/** The projects in which the actor may do `action`. */
export function projectNames(
  actor: Actor,
  limit?: number,
  action: Action = "view",
): Promise<ProjectName[]> {
  const names = db()
    .select({ id: projects.id, name: projects.name })
    .from(projects)
    .where(projectVisibleTo(actor, action))
    .orderBy(...byName);
  return limit ? names.limit(limit) : names;
}

export type ProjectWithRights = ProjectName &
  Record<"mayCreate" | "mayPlan" | "mayManage" | "hasQueues", boolean>;

/** The projects that the actor sees, and what the command palette may offer them in each. */
export function projectsWithRights(actor: Actor): Promise<ProjectWithRights[]> {
  const may = (action: Action): SQL<boolean> => sql`${projectVisibleTo(actor, action)}`;
  return db()
    .select({
      id: projects.id,
      name: projects.name,
      mayCreate: may("create tickets"),
      mayPlan: may("edit tickets"),
      mayManage: may("manage"),
      hasQueues: sql<boolean>`${projects.publicAddress} is not null and ${may("view internal")}`,
    })
    .from(projects)
    .where(projectVisibleTo(actor))
    .orderBy(...byName);
}

export async function listProjects(
  actor: Actor,
  page: unknown,
): Promise<{ projects: ProjectRow[]; paging: Paging }> {
  const pages = paging(page, await db().$count(projects, projectVisibleTo(actor)));
  const open = db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(
      and(
        eq(tickets.projectId, projects.id),
        sql`${tickets.stateId} = any(array(select ${states.id} from ${states} where not ${states.closed}))`,
        ticketVisibleTo(actor),
      ),
    )
    .limit(COUNT_LIMITS.list + 1);
  const rows = await db()
    .select({
      id: projects.id,
      name: projects.name,
      description: projects.description,
      open: sql<number>`(select count(*)::int from ${open} as open)`,
    })
    .from(projects)
    .where(projectVisibleTo(actor))
    .orderBy(...byName)
    .limit(PAGE_SIZE)
    .offset(pages.offset);

  return {
    projects: rows.map(({ open, ...project }) => {
      const { count, more } = cappedCount(open, COUNT_LIMITS.list);
      return { ...project, openTickets: count, ...(more && { more }) };
    }),
    paging: pages,
  };
}
