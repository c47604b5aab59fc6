import { dropLinksOf } from "@/lib/accounts/auth/mailed-links";
import { endSignInsOf } from "@/lib/accounts/sign-ins/end";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { userJournal } from "./journal";
import { requireAnotherAdmin, lockUser } from "./records";

/**
 * The user's sign-ins stop working at once. Their rows stay, so that each browser can be shown why.
 */
export const archiveUser = mutation(async (tx, actor, userId: Id) => {
  authorizeAdmin(actor);
  const user = await lockUser(tx, userId);
  if (user.id === actor.id) throw new Forbidden("You cannot archive yourself!");
  if (user.archivedAt) return;
  await requireAnotherAdmin(tx, user);
  await dropLinksOf(tx, user.id);
  await tx.journal.update(userJournal, user.id, { archivedAt: new Date() });
});

export const restoreUser = mutation(async (tx, actor, userId: Id) => {
  authorizeAdmin(actor);
  const user = await lockUser(tx, userId);
  if (!user.archivedAt) return;
  await endSignInsOf(tx, user.id);
  await tx.journal.update(userJournal, user.id, { archivedAt: null });
});
