import { and, eq, ne } from "drizzle-orm";
import { tags } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { foldCase } from "@/lib/platform/text/fold";
import { tagInput } from "./input";
import { tagJournal } from "./journal";
import { lockTagToManage } from "./records";

export const updateTag = mutation(async (tx, actor, tagId: Id, input: unknown) => {
  const tag = await lockTagToManage(tx, actor, tagId);
  const changes = editedFields("tag", tag, parse(tagInput.partial(), input), input);

  const key = foldCase(changes.name ?? tag.name);
  const duplicate = and(eq(tags.projectId, tag.projectId), eq(tags.key, key), ne(tags.id, tag.id));
  if (await tx.$count(tags, duplicate)) {
    throw new Invalid({ name: ["belongs to another tag, which you can merge this one into"] });
  }
  await tx.journal.update(tagJournal, tag.id, { ...changes, key });
  return { projectId: tag.projectId };
});
