import { and, eq, gt } from "drizzle-orm";
import { db } from "@/db/client";
import { digestOf } from "@/db/digest";
import { type Project, projects } from "@/db/schema";
import { NotFound } from "@/lib/errors";
import { type Id, toId } from "@/lib/input/ids";
import { ROWS_PER_READ, type Slice, type Sliced, type Whole, readSlice } from "@/lib/input/slice";
import { type Actor, projectVisibleTo } from "@/lib/permissions";

// Projects with all their own fields, oldest first, for scripts.

export async function getFullProject(actor: Actor, projectId: Id): Promise<Project> {
  const [project] = await db()
    .select()
    .from(projects)
    .where(and(eq(projects.id, toId(projectId)), projectVisibleTo(actor)));
  if (!project) throw new NotFound("project");
  return project;
}

export function sliceProjects(actor: Actor, slice: Slice): Promise<Sliced<Project>> {
  const visible = projectVisibleTo(actor);
  const query = db().select().from(projects).where(visible).orderBy(projects.id);
  return readSlice(slice, query, () => db().$count(projects, visible));
}

export async function allProjects(actor: Actor): Promise<Whole<Project>> {
  const visible = projectVisibleTo(actor);
  const [all] = await db()
    .select({ digest: digestOf(projects.id, projects.name, projects.updatedAt) })
    .from(projects)
    .where(visible);
  return {
    digest: all!.digest,
    after: (id) =>
      db()
        .select()
        .from(projects)
        .where(and(visible, gt(projects.id, id)))
        .orderBy(projects.id)
        .limit(ROWS_PER_READ),
  };
}
