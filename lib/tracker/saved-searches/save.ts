import { savedSearches } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { Conflict, Forbidden } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { foldCase } from "@/lib/platform/text/fold";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { savedSearchInput } from "./input";
import { savedSearchJournal } from "./journal";
import { savedSearchVisibleTo } from "./queries";

const MAX_SAVED = 50;

/** Saving under a name that is in use for the same project replaces that search. */
export const saveSearch = mutation(async (tx, actor, input: unknown) => {
  if (actor.id === null) throw new Forbidden("Only a person can save a search.");
  const { projectId = null, ...values } = parse(savedSearchInput, input);
  if (projectId) await lockVisibleProject(tx, actor, projectId, "key share");

  await advisoryLock(tx, `saved searches:${actor.id}`);
  const own = await tx.select().from(savedSearches).where(savedSearchVisibleTo(actor));
  const existing = own.find(
    (saved) => saved.projectId === projectId && foldCase(saved.name) === foldCase(values.name),
  );
  if (!existing && own.length >= MAX_SAVED) {
    throw new Conflict(`You have ${MAX_SAVED} saved searches. Remove one to save another.`);
  }
  const { id } = await (existing
    ? tx.journal.update(savedSearchJournal, existing.id, values)
    : tx.journal.create(savedSearchJournal, { ...values, projectId, userId: actor.id }));
  return { id };
});
