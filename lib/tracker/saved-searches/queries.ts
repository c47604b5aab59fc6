import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { projects, savedSearches } from "@/db/schema";
import {
  type Actor,
  type Viewer,
  projectVisibleTo,
  statementForViewer,
} from "@/lib/core/permissions";

export interface SavedSearch {
  id: number;
  name: string;
  search: string;
  group: string | null;
  columns: string | null;
  layout: string | null;
  projectId: number | null;
}

export const listSavedSearches: (actor: Actor) => Promise<SavedSearch[]> = statementForViewer(
  (viewer) => {
    const { id, name, search, group, columns, layout, projectId } = savedSearches;
    return db()
      .select({ id, name, search, group, columns, layout, projectId })
      .from(savedSearches)
      .where(savedSearchVisibleTo(viewer))
      .orderBy(id);
  },
);

/**
 * A condition on `savedSearches`: the viewer's own, except those in a project that the viewer can
 * no longer see.
 */
export function savedSearchVisibleTo(viewer: Viewer): SQL {
  return sql`(${savedSearches.userId} = ${viewer.id} and (${savedSearches.projectId} is null or exists (
    select from ${projects}
    where ${projects.id} = ${savedSearches.projectId} and ${projectVisibleTo(viewer)})))`;
}
