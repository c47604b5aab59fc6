import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, RECORD_RULES, historyVisibleTo } from "@/lib/core/permissions";
import { deleteTopic } from "@/lib/tracker/topics/delete";
import { topicJournal } from "@/lib/tracker/topics/journal";
import { lockTopic } from "@/lib/tracker/topics/records";
import { restoreTopic } from "@/lib/tracker/topics/restore";
import { updateTopic } from "@/lib/tracker/topics/update";
import { checkTrashUnchanged, oldValues } from "./revert-checks";
import { revertMessageLine } from "./revert-message";

export async function revertTopicEntry(tx: Tx, actor: Actor, entry: JournalEntry): Promise<void> {
  const topic = await lockTopic(tx, entry.subject.id, historyVisibleTo(actor, RECORD_RULES.topic));
  checkTrashUnchanged(entry, topic);

  if (entry.action !== "update") {
    await (entry.action === "delete" ? restoreTopic : deleteTopic).within(tx, actor, topic.id);
    return;
  }

  if (entry.lines.some(({ property }) => property === "subject")) {
    await updateTopic.within(tx, actor, topic.id, oldValues(topicJournal, entry, topic));
  }
  // One request can change both the subject and the first post.
  const lines = entry.lines.filter(({ property }) => property === "posts");
  await revertMessageLine(tx, actor, { ...entry, lines });
}
