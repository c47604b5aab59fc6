import { memberId } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { editableAmong } from "@/lib/tracker/messages/queries";
import { correctableIn, isAboutTime } from "@/lib/tracker/time/revert";
import type { ShownLine } from "./edits";
import { outdatedEntries } from "./revert-obstacles";
import { type ThreadRights, mayRevert } from "./revertible";
import type { TimelineItem } from "./timeline";

/** The ids of the entries among these items on which to offer "Revert". */
export async function revertibleAmong(
  reader: Actor,
  kind: MessageKind,
  standing: ThreadRights,
  items: TimelineItem[],
): Promise<Set<number>> {
  const changedMessages = items
    .flatMap(({ changes }) => changes)
    .flatMap((line) => (line.targetType === kind.type && line.new ? Number(line.new) : []));
  const editable = await editableAmong(reader, kind, changedMessages);
  const correctable = await correctableIn(
    reader,
    items.flatMap(({ changes }) => changes),
  );
  const allowed = withoutEditedAgain(items).filter(({ entry, changes }) =>
    changes.some(isAboutTime)
      ? changes.every((line) => correctable.has(memberId(line)!))
      : mayRevert(standing, entry, changes, (id) => editable.has(id)),
  );
  const outdated = allowed.length > 0 ? await outdatedEntries(reader, allowed) : new Set();
  return new Set(allowed.map(({ entry }) => entry.id).filter((id) => !outdated.has(id)));
}

/** Keeps only the last edit of each text, so that the database need not compare the earlier versions. */
function withoutEditedAgain(items: TimelineItem[]): TimelineItem[] {
  const textsOf = ({ changes }: TimelineItem): string[] =>
    changes.filter(({ editEntryId }) => editEntryId).map(nameOfText);
  const lastEdits = new Map(items.flatMap((item) => textsOf(item).map((text) => [text, item])));
  return items.filter((item) => textsOf(item).every((text) => lastEdits.get(text) === item));
}

function nameOfText(line: ShownLine): string {
  return `${line.property} ${memberId(line)}`;
}
