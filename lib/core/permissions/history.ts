import { type SQL, sql } from "drizzle-orm";
import { files, journalEntries } from "@/db/schema";
import type { Action } from "./actions";
import { fileOnRecordFor } from "./files";
import { RECORD_RULES, askOf, onRecordFor } from "./records";
import { writtenOnce } from "./viewer";
import { inProjectOf } from "./visibility";

/**
 * A condition on `journal_entries`. An entry is as visible as its subject is today; what is deleted,
 * to those who may restore it. A kind of record not named here is for project admins if it belongs to
 * a project, and otherwise for admins.
 */
export const entryVisibleTo = writtenOnce((viewer) => {
  const { subjectType, subjectId, action, projectId } = journalEntries;
  const inProject = (needed: Action): SQL => inProjectOf(projectId, viewer, needed);
  const written = Object.entries(RECORD_RULES).map(
    ([type, rule]) =>
      sql`when ${subjectType} = ${type} then ${askOf(rule, subjectId, onRecordFor(viewer, rule))}`,
  );

  return sql`(${viewer.admin} or coalesce(case
    when ${action} = 'purge' then ${inProject("manage")}
    ${sql.join(written, sql` `)}
    when ${subjectType} = 'file' then (
      select ${fileOnRecordFor(viewer)} from ${files} where ${files.id} = ${subjectId})
    when ${subjectType} = 'project' then ${inProject("view")}
    else ${inProject("manage")}
  end, false))`;
});
