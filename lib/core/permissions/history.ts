import { type SQL, and, sql } from "drizzle-orm";
import {
  fieldOptions,
  fields,
  files,
  journalEntries,
  milestones,
  projects,
  savedReplies,
  states,
  ticketTypes,
  tickets,
} from "@/db/schema";
import type { Action } from "./actions";
import { commentAudience, historyHiddenUpTo } from "./comments";
import { mayKnowOfEntry } from "./entries";
import { typeVisibleTo } from "./fields";
import { fileHistoryHiddenUpTo, fileHistoryVisibleTo } from "./files";
import { TIME_RULE, milestoneHistoryVisibleTo } from "./planning";
import { RECORD_RULES, type RecordRule, evaluateOn, historyVisibleTo } from "./records";
import { savedReplyKnownTo } from "./saved-replies";
import { stateVisibleTo, statesEver } from "./states";
import { type Viewer, cachedRule } from "./viewer";
import { inProjectOf, projectVisibleTo, ticketSharedWith, ticketVisibleTo } from "./visibility";

/** Who may read the history of one type of record: its own entries, and the lines that name it. */
export interface HistoryRule extends Pick<RecordRule, "from" | "id"> {
  readableBy(viewer: Viewer): SQL;
  /**
   * Who else may know that the record exists, and so gets a line about it without its name.
   * If it returns undefined, everyone does. Without it, nobody does.
   */
  knownTo?(viewer: Viewer): SQL | undefined;
  /** Who may read its own entries, if fewer than those who may read its name in a line. */
  entriesReadableBy?(viewer: Viewer): SQL;
  /** The id of the last entry in a first part of the history that is hidden from the viewer, or 0. */
  hiddenUpTo?(viewer: Viewer): SQL;
}

const everyone = (): undefined => undefined;

/** Keyed by journal type. A deleted record is readable by those who may restore it. */
export const HISTORY_RULES: Record<string, HistoryRule> = {
  ticket: historyOf(RECORD_RULES.ticket),
  topic: historyOf(RECORD_RULES.topic),
  comment: {
    ...historyOf(RECORD_RULES.comment),
    knownTo: commentAudience,
    hiddenUpTo: historyHiddenUpTo,
  },
  post: { ...historyOf(RECORD_RULES.post), knownTo: everyone },
  // A line about time has the internal mark, which hides it from everyone outside the team.
  time_entry: { ...historyOf(TIME_RULE), knownTo: everyone },
  file: {
    from: sql`${files}`,
    id: files.id,
    readableBy: fileHistoryVisibleTo,
    knownTo: everyone,
    hiddenUpTo: fileHistoryHiddenUpTo,
  },
  state: {
    from: statesEver,
    id: states.id,
    readableBy: stateVisibleTo,
    knownTo: everyone,
    entriesReadableBy: (viewer) => inProjectOf(states.projectId, viewer, "manage"),
  },
  project: {
    from: sql`${projects}`,
    id: projects.id,
    readableBy: projectVisibleTo,
    knownTo: everyone,
  },
  type: {
    from: sql`${ticketTypes}`,
    id: ticketTypes.id,
    readableBy: (viewer) => sql`(${typeVisibleTo(viewer)} or ${ticketTypes.id} in (
      select ${tickets.typeId} from ${tickets}
      where ${ticketSharedWith(viewer)} and ${ticketVisibleTo(viewer)}))`,
    knownTo: everyone,
    entriesReadableBy: (viewer) => inProjectOf(ticketTypes.projectId, viewer, "manage"),
  },
  milestone: {
    from: sql`${milestones}`,
    id: milestones.id,
    readableBy: (
      viewer,
    ) => sql`(${inProjectOf(milestones.projectId, viewer)} or ${milestones.id} in (
      select ${tickets.milestoneId} from ${tickets}
      where ${ticketSharedWith(viewer)} and ${ticketVisibleTo(viewer)}))`,
    knownTo: everyone,
    entriesReadableBy: milestoneHistoryVisibleTo,
  },
  saved_reply: { from: sql`${savedReplies}`, id: savedReplies.id, readableBy: savedReplyKnownTo },
  // Only a field's own entries name its options, and like them they are for its project's admins.
  option: {
    from: sql`${fieldOptions} join ${fields} on ${fields.id} = ${fieldOptions.fieldId}`,
    id: fieldOptions.id,
    readableBy: (viewer) => inProjectOf(fields.projectId, viewer, "manage"),
  },
};

/**
 * A condition on `journal_entries`: the viewer may read the history of the entry's subject today.
 * A type without a rule is for project admins if it belongs to a project, and otherwise for admins.
 */
export const entryVisibleTo = cachedRule((viewer) => {
  const { subjectType, subjectId, action, projectId } = journalEntries;
  const inProject = (needed: Action): SQL => inProjectOf(projectId, viewer, needed);
  const cases = Object.entries(HISTORY_RULES).map(([type, rule]) => {
    const shown = rule.hiddenUpTo && sql`${journalEntries.id} > ${rule.hiddenUpTo(viewer)}`;
    // A project's entries carry its id, which saves looking the project up for each of them.
    const readable =
      type === "project"
        ? inProject("view")
        : evaluateOn(
            rule,
            subjectId,
            and((rule.entriesReadableBy ?? rule.readableBy)(viewer), shown)!,
          );
    return sql`when ${subjectType} = ${type} then ${readable}`;
  });

  const subjectReadable = sql`coalesce(case
    when ${action} = 'purge' then ${inProject("manage")}
    ${sql.join(cases, sql` `)}
    else ${inProject("manage")}
  end, false)`;
  return sql`((${viewer.admin} or ${subjectReadable}) and ${mayKnowOfEntry(viewer)})`;
});

function historyOf(rule: RecordRule): HistoryRule {
  return { from: rule.from, id: rule.id, readableBy: (viewer) => historyVisibleTo(viewer, rule) };
}
