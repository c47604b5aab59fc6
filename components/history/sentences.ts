import { paths } from "@/lib/channels/web/paths";
import {
  type JournalEntry,
  describeLine,
  describeTick,
  memberId,
  propertyLabel,
} from "@/lib/core/journal";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { wordDiff } from "@/lib/platform/text/word-diff";
import { isAboutContact } from "@/lib/tracker/contacts/lines";
import type { ShownLine } from "@/lib/tracker/history/edits";
import { modelOf } from "@/lib/tracker/history/models";
import { describeLink } from "@/lib/tracker/relations/describe";
import { isLinkLine } from "@/lib/tracker/relations/lines";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { describeWorkflowLine } from "@/lib/tracker/workflows/describe";
import type { Sentence, StateThen } from "./changes";

/** The lines of a journal entry, as `Changes` shows them. */
export function sentencesOf(
  entry: JournalEntry,
  lines: ShownLine[],
  states: StateSummary[],
): Sentence[] {
  return lines.flatMap(withFileLines).map((line) => ({
    ...sentenceOf(entry, line, states),
    ...((line.field?.internal || isForTeam(line)) && { internal: true }),
    ...(line.editEntryId &&
      !line.tick && {
        diff: line.edit
          ? wordDiff(line.edit.before, line.edit.after)
          : paths.diff(line.editEntryId, line.fieldId),
      }),
  }));
}

function isForTeam(line: ShownLine): boolean {
  return line.targetType === "time_entry" || (isAboutContact(line) && Boolean(line.internal));
}

// "Comment was modified" says nothing if only its files changed.
function withFileLines(line: ShownLine): ShownLine[] {
  if (!line.files?.length) return [line];
  return line.editEntryId ? [line, ...line.files] : line.files;
}

function sentenceOf(entry: JournalEntry, line: ShownLine, states: StateSummary[]): Sentence {
  const model = modelOf(entry.subject.type);
  if (line.kind === "attachment") return fileSentence(line);
  if (isLinkLine(line)) return linkSentence(line);
  if (entry.action === "erase")
    return { text: `${propertyLabel(model, line)}: erased from every version` };
  if (isAboutContact(line)) return { text: describeLine(model, line) };
  if (line.madeInternal !== undefined) {
    const text = `Comment "${line.newLabel}" was made ${line.madeInternal ? "internal" : "public"}`;
    return { text: withPlainMentions(text) };
  }
  if (line.tick) return { text: `${propertyLabel(model, line)}: ${describeTick(line.tick)}` };
  if (line.editEntryId && line.kind === "value")
    return { text: `${propertyLabel(model, line)} was modified` };
  if (line.editEntryId && line.field) {
    const verb = line.old === null ? "filled in" : line.new === null ? "cleared" : "modified";
    return { text: `${line.field.name} was ${verb}` };
  }

  if (entry.subject.type === "workflow" || entry.subject.type === "state") {
    const text = describeWorkflowLine(line, states);
    if (text) return { text };
  }
  if (line.property === "state" && line.oldLabel && line.newLabel) {
    // A state is shown under the name that it had then, and in grey if it has since been deleted.
    const stateThen = (id: unknown, name: string): StateThen => {
      const known = states.find((state) => state.id === id);
      const { color = "#888888", closed = false, category } = known ?? {};
      return { name, color, closed, category };
    };
    return { from: stateThen(line.old, line.oldLabel), to: stateThen(line.new, line.newLabel) };
  }

  const isCorrection =
    line.targetType === "time_entry" && line.old === line.new && line.oldLabel !== line.newLabel;
  const text = isCorrection
    ? `Time "${line.oldLabel}" was corrected to "${line.newLabel}"`
    : withPlainMentions(describeLine(model, line));
  return line.targetEntryId && line.old === line.new
    ? { text, page: paths.entry(line.targetEntryId) }
    : { text };
}

/** Only the audit shows a link to a purged ticket, which has no title and no page. */
function linkSentence(line: ShownLine): Sentence {
  const text = describeLink(line);
  if ((line.newLabel ?? line.oldLabel) === null) return { text };
  return { text, page: `/tickets/${memberId(line)}` };
}

/** Links to the file as it was then. A line keeps the name only for those who may open it. */
function fileSentence(line: ShownLine): Sentence {
  const text = describeLine({}, line);
  if ((line.newLabel ?? line.oldLabel) === null) return { text };
  return { text, file: paths.file(memberId(line)!, { revision: line.revision ?? "latest" }) };
}
