import { and, eq, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { fields, sharedSearches } from "@/db/schema";
import {
  type Actor,
  fieldVisibleTo,
  inProjectOf,
  statementForViewer,
} from "@/lib/core/permissions";
import { namesNotes } from "@/lib/tracker/comments/notes";
import type { SavedSearch } from "@/lib/tracker/saved-searches/queries";
import { keyIn, namesInQuery } from "@/lib/tracker/search/custom/names";
import { isAddress } from "@/lib/tracker/search/desk/requester";
import {
  FIELD_PREFIX,
  REQUESTER,
  isPlanningFilter,
  isText,
  parseQuery,
} from "@/lib/tracker/search/syntax";

/**
 * A project's shared searches, for those who see the project. A guest does not. A search that depends
 * on notes, time, an address or an internal field is only for those who know of them. The others do not get such a
 * field's column either.
 */
export async function listSharedSearches(actor: Actor, projectId: number): Promise<SavedSearch[]> {
  return (await read(actor, { projectId })).flatMap((row) => {
    const { hiddenKeys, inTeam, hasTimeField, ...shared } = row;
    const isInternal = (value: string): boolean =>
      namesNotes(value) || (value.toLowerCase() === "time" && !hasTimeField);
    if (!inTeam && presenceValuesIn(shared.search).some(isInternal)) return [];
    if (!inTeam && namesAddress(shared.search)) return [];
    const isHidden = (name: string): boolean => hiddenKeys.some((key) => key === keyIn(name));
    // In a query, a name of planning can mean the custom field with that key.
    const names = namesInQuery(shared.search).map((name) =>
      isPlanningFilter(name) || name === REQUESTER ? FIELD_PREFIX + name : name,
    );
    if ([...names, shared.group ?? ""].some(isHidden)) return [];
    const columns = shared.columns?.split(",").filter((name) => !isHidden(name));
    return { ...shared, columns: columns?.join() || null };
  });
}

function namesAddress(search: string): boolean {
  return parseQuery(search, (name) => name === REQUESTER).some(
    (term) => !isText(term) && term.filter === REQUESTER && term.values.some(isAddress),
  );
}

function presenceValuesIn(search: string): string[] {
  return parseQuery(search).flatMap((term) =>
    !isText(term) && ["has", "no"].includes(term.filter) ? term.values : [],
  );
}

const read = statementForViewer((viewer) => {
  const { id, name, search, group, columns, layout, projectId, deletedAt } = sharedSearches;
  const inProject = sql`${sql.placeholder("projectId")}::integer`;
  // The outer fragment keeps Drizzle from dropping the tables' names in a query without joins.
  const hiddenKeys = sql<string[]>`${sql`array(select ${fields.key} from ${fields}
    where ${fields.internal} and (${fields.projectId} is null or ${fields.projectId} = ${inProject})
      and not ${fieldVisibleTo(viewer, inProject)})`}`;
  const hasTimeField = sql<boolean>`${sql`exists (select from ${fields}
    where ${fields.key} = 'time' and ${fieldVisibleTo(viewer, inProject)})`}`;
  const inTeam = sql<boolean>`${inProjectOf(projectId, viewer, "view internal")}`;
  return db()
    .select({
      id,
      name,
      search,
      group,
      columns,
      layout,
      projectId,
      hiddenKeys,
      inTeam,
      hasTimeField,
    })
    .from(sharedSearches)
    .where(
      and(
        eq(projectId, sql.placeholder("projectId")),
        isNull(deletedAt),
        inProjectOf(projectId, viewer),
      ),
    )
    .orderBy(id);
});
