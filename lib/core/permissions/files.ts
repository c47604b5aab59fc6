import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { type ParentType, files, journalEntries, journalLines } from "@/db/schema";
import type { Actor } from "./actor";
import { owns } from "./authorize";
import { historyHiddenUpTo } from "./comments";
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
export function uploadOf(viewer: Viewer & Pick<Actor, "uploadKey">): SQL {
  const withoutAccount = viewer.uploadKey
    ? sql`${files.uploadKey} = ${viewer.uploadKey}`
    : sql`${files.uploadKey} is null and ${viewer.admin}`;
  const own =
    viewer.id === null
      ? sql`${files.uploaderId} is null and ${withoutAccount}`
      : sql`${files.uploaderId} = ${viewer.id}`;
  return sql`(${files.parentId} is null and ${own})`;
}

/** The file was removed, and the viewer may restore it. */
export function fileRestorableBy(viewer: Viewer): SQL {
  const allowed = ofParent(
    (parent) => sql`${parent.visibleTo(viewer)} and ${changeable(viewer, parent)}`,
  );
  return sql`(${files.deletedAt} is not null and ${allowed} and ${removedInSight(viewer)})`;
}

/**
 * History may show the file to the viewer. If it or its parent is deleted, they must be able to
 * restore it.
 */
export const fileHistoryVisibleTo = cachedRule((viewer) => {
  const allowed = ofParent(
    (parent) => sql`${historyVisibleTo(viewer, parent)}
      and (${files.deletedAt} is null or ${changeable(viewer, parent)})`,
  );
  return sql`(${allowed} and (${files.deletedAt} is null or ${removedInSight(viewer)}))`;
});

/** `historyHiddenUpTo` for the file's comment, or 0 if it has another parent. */
export function fileHistoryHiddenUpTo(viewer: Viewer): SQL {
  return sql`(case when ${files.parentType} = 'comment'
    then ${evaluateOn(RECORD_RULES.comment, files.parentId, historyHiddenUpTo(viewer))} else 0 end)`;
}

/** The file has had this revision in the part of its history that the viewer may read. */
export function revisionKnownTo(viewer: Viewer, revision: AnyColumn): SQL {
  const replaced = sql`exists (select from ${journalLines} line
    where line.entry_id = own.id and line.property = 'revision' and line.old = to_jsonb(${revision}))`;
  return sql`(${revision} = ${files.revision} or ${happenedInSight(viewer, replaced)})`;
}

function removedInSight(viewer: Viewer): SQL {
  return happenedInSight(viewer, sql`own.action = 'delete'`);
}

/** None of the file's history is hidden, or the rest has an entry `own` that meets the condition. */
function happenedInSight(viewer: Viewer, condition: SQL): SQL {
  return sql`(select hidden.up_to = 0 or exists (select from ${journalEntries} own
      where own.subject_type = 'file' and own.subject_id = ${files.id} and own.id > hidden.up_to and ${condition})
    from (select ${fileHistoryHiddenUpTo(viewer)} as up_to) hidden)`;
}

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
