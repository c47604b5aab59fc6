import { and, count, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Project, projects, states, tickets } from "@/db/schema";
import { NotFound } from "@/lib/errors";
import { type Id, toId } from "@/lib/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/input/paging";
import {
  type Action,
  type Actor,
  type Rights,
  projectVisibleTo,
  rightsOn,
  ticketVisibleTo,
} from "@/lib/permissions";

export type ProjectName = Pick<Project, "id" | "name">;
export type ProjectDetails = Pick<Project, "id" | "name" | "description" | "minDescription"> & {
  rights: Rights;
};
export type ProjectRow = Pick<Project, "id" | "name" | "description"> & { openTickets: number };

const byName = [sql`lower(${projects.name})`, projects.id];

export async function getProject(actor: Actor, projectId: Id): Promise<ProjectDetails> {
  const [project] = await db()
    .select({
      id: projects.id,
      name: projects.name,
      description: projects.description,
      minDescription: projects.minDescription,
    })
    .from(projects)
    .where(and(eq(projects.id, toId(projectId)), projectVisibleTo(actor)));
  if (!project) throw new NotFound("project");
  return { ...project, rights: await rightsOn(db(), actor, project) };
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

export async function listProjects(
  actor: Actor,
  page: unknown,
): Promise<{ projects: ProjectRow[]; paging: Paging }> {
  const pages = paging(page, await db().$count(projects, projectVisibleTo(actor)));
  const rows = await db()
    .select({ id: projects.id, name: projects.name, description: projects.description })
    .from(projects)
    .where(projectVisibleTo(actor))
    .orderBy(...byName)
    .limit(PAGE_SIZE)
    .offset(pages.offset);

  const ids = rows.map((project) => project.id);
  const counts = await db()
    .select({ id: tickets.projectId, open: count() })
    .from(tickets)
    .innerJoin(states, and(eq(states.id, tickets.stateId), eq(states.closed, false)))
    .where(and(inArray(tickets.projectId, ids), ticketVisibleTo(actor)))
    .groupBy(tickets.projectId);
  const open = new Map(counts.map((row) => [row.id, row.open]));

  return {
    projects: rows.map((project) => ({ ...project, openTickets: open.get(project.id) ?? 0 })),
    paging: pages,
  };
}
