import type { ReactNode } from "react";
import { StateBadge } from "@/components/tickets/state-badge";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import { type JournalEntry, describeLine, propertyLabel } from "@/lib/core/journal";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import type { ShownLine } from "@/lib/tracker/history/edits";
import { modelOf } from "@/lib/tracker/history/models";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { FileSentence } from "./file-sentence";
import { TextDiff } from "./text-diff";

interface ChangesProps {
  entry: JournalEntry;
  lines: ShownLine[];
  states: StateSummary[];
  /** Omits text diffs, which the entry's own page shows. */
  brief?: boolean;
}

/** The lines of a journal entry, as sentences. */
export function Changes({ entry, lines, states, brief }: ChangesProps): ReactNode {
  if (lines.length === 0) return null;
  return (
    <ul className="space-y-1 text-[13px] text-muted">
      {lines.flatMap(withFileLines).map((line, index) => (
        <li key={index}>
          <Sentence entry={entry} line={line} states={states} />
          {line.edit && !brief && <TextDiff {...line.edit} />}
        </li>
      ))}
    </ul>
  );
}

// "Comment was modified" says nothing if only its files changed.
function withFileLines(line: ShownLine): ShownLine[] {
  if (!line.files?.length) return [line];
  return line.edit ? [line, ...line.files] : line.files;
}

function Sentence({
  entry,
  line,
  states,
}: Omit<ChangesProps, "lines"> & { line: ShownLine }): ReactNode {
  const model = modelOf(entry.subject.type);
  if (line.kind === "attachment") return <FileSentence line={line} />;
  if (entry.action === "erase") return `${propertyLabel(model, line)}: erased from every version`;
  if (line.edit && line.kind === "value") return `${propertyLabel(model, line)} was modified`;

  if (line.targetType === "state" && line.oldLabel && line.newLabel) {
    // A state is shown under the name that it had then, and in grey if it has since been deleted.
    const badge = (id: unknown, name: string): ReactNode => (
      <StateBadge
        state={{
          color: "#888888",
          closed: false,
          ...states.find((state) => state.id === id),
          name,
        }}
      />
    );
    return (
      <>
        {badge(line.old, line.oldLabel)} → {badge(line.new, line.newLabel)}
      </>
    );
  }

  const sentence = withPlainMentions(describeLine(model, line));
  return line.targetEntryId && line.old === line.new ? (
    <Link href={paths.entry(line.targetEntryId)} className="quiet-link">
      {sentence}
    </Link>
  ) : (
    sentence
  );
}
