import { dropLinksOf } from "@/lib/auth/mailed-links";
import { Forbidden } from "@/lib/errors";
import type { Id } from "@/lib/input/ids";
import { mutation } from "@/lib/mutation";
import { authorizeAdmin } from "@/lib/permissions";
import { endSignInsOf } from "@/lib/sign-ins/end";
import { userJournal } from "./journal";
import { keepAnAdmin, lockUser } from "./records";

/** Their sign-ins stop working at once. The rows stay, so that each browser can be told why. */
export const archiveUser = mutation(async (tx, actor, userId: Id) => {
  authorizeAdmin(actor);
  const user = await lockUser(tx, userId);
  if (user.id === actor.id) throw new Forbidden("You cannot archive yourself!");
  if (user.archivedAt) return;
  await keepAnAdmin(tx, user);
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
