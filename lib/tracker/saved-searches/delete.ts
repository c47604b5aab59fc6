import { and, eq } from "drizzle-orm";
import { savedSearches } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { savedSearchJournal } from "./journal";
import { savedSearchVisibleTo } from "./queries";

export const deleteSavedSearch = mutation(async (tx, actor, savedId: Id) => {
  const where = and(eq(savedSearches.id, toId(savedId)), savedSearchVisibleTo(actor));
  if (!(await tx.$count(savedSearches, where))) throw new NotFound("saved search");
  await tx.journal.destroy(savedSearchJournal, where);
});
