import { and, eq, ne } from "drizzle-orm";
import { tags } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { mergeInput } from "./input";
import { tagJournal } from "./journal";
import { lockTagToManage } from "./records";

/**
 * Replaces a tag with another on all its tickets, then deletes it. Each ticket gets a journal
 * entry.
 */
export const mergeTag = mutation(async (tx, actor, tagId: Id, input: unknown) => {
  const tag = await lockTagToManage(tx, actor, tagId);
  const { intoId } = parse(mergeInput, input);
  const other = and(eq(tags.id, intoId), ne(tags.id, tag.id), eq(tags.projectId, tag.projectId));
  if (!(await tx.$count(tags, other))) {
    throw new Invalid({ intoId: ["must be another tag of this project"] });
  }
  await tx.journal.replaceMember(ticketJournal.tags, tag.id, intoId);
  await tx.journal.destroy(tagJournal, eq(tags.id, tag.id));
  return { projectId: tag.projectId };
});
