import { type SQL, sql } from "drizzle-orm";
import { type ParentType, files } from "@/db/schema";
import type { Actor } from "./actor";
import { owns } from "./authorize";
import { RECORD_RULES, type RecordRule, evaluateOn, historyVisibleTo } from "./records";
import type { Rights } from "./rights";
import { type Viewer, cachedRule } from "./viewer";
import { inProjectOf } from "./visibility";

// Conditions on `files`. A file has no rule of its own: each asks the rule of its parent.

const PARENT_TYPES: ParentType[] = ["ticket", "comment", "post"];

export function fileVisibleTo(viewer: Viewer): SQL {
  return sql`(${files.deletedAt} is null and (${uploadOf(viewer)} or ${parentVisibleTo(viewer)}))`;
}

const parentVisibleTo = cachedRule((viewer) => ofParent((parent) => parent.visibleTo(viewer)));

/**
 * The file is the viewer's own upload. Until it is attached, nobody else sees it, not even an
 * admin.
 */
export function uploadOf(viewer: Viewer): SQL {
  const own =
    viewer.id === null
      ? sql`${files.uploaderId} is null and ${viewer.admin}`
      : sql`${files.uploaderId} = ${viewer.id}`;
  return sql`(${files.parentId} is null and ${own})`;
}

/** The file was removed, and the viewer may restore it. */
export function fileRestorableBy(viewer: Viewer): SQL {
  const allowed = ofParent(
    (parent) => sql`${parent.visibleTo(viewer)} and ${changeable(viewer, parent)}`,
  );
  return sql`(${files.deletedAt} is not null and ${allowed})`;
}

/**
 * History may show the file to the viewer. If it or its parent is deleted, they must be able to
 * restore it.
 */
export const fileHistoryVisibleTo = cachedRule((viewer) => {
  return ofParent(
    (parent) => sql`${historyVisibleTo(viewer, parent)}
      and (${files.deletedAt} is null or ${changeable(viewer, parent)})`,
  );
});

/** The single check for removing, replacing and restoring, given the rights on the parent. */
export function mayChangeFile(actor: Actor, rights: Rights, uploaderId: number | null): boolean {
  return owns(actor, uploaderId) || rights.has("edit tickets");
}

function changeable(viewer: Viewer, { projectId }: RecordRule): SQL {
  return sql`(${files.uploaderId} = ${viewer.id} or ${inProjectOf(projectId, viewer, "edit tickets")})`;
}

function ofParent(condition: (parent: RecordRule) => SQL): SQL {
  const cases = PARENT_TYPES.map((type) => {
    const parent = RECORD_RULES[type];
    return sql`when ${type} then ${evaluateOn(parent, files.parentId, condition(parent))}`;
  });
  return sql`coalesce(case ${files.parentType} ${sql.join(cases, sql` `)} end, false)`;
}
