import { eq } from "drizzle-orm";
import { tags } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { tagJournal } from "./journal";
import { lockTagToManage } from "./records";

/**
 * Deletes a tag and removes it from its tickets, including those in the trash. Each ticket gets a
 * journal entry.
 */
export const deleteTag = mutation(async (tx, actor, tagId: Id) => {
  const tag = await lockTagToManage(tx, actor, tagId);
  await tx.journal.replaceMember(ticketJournal.tags, tag.id, null);
  await tx.journal.destroy(tagJournal, eq(tags.id, tag.id));
  return { projectId: tag.projectId };
});
