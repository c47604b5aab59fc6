import { and, eq, ne } from "drizzle-orm";
import { signIns } from "@/db/schema";
import { lockOwnAccount } from "@/lib/accounts/users/records";
import { type Tx, mutation } from "@/lib/core/mutation";
import { owns } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { signInJournal } from "./journal";

export const endSignIn = mutation(async (tx, actor, signInId: Id) => {
  const byId = eq(signIns.id, toId(signInId));
  const [signIn] = await tx.select({ userId: signIns.userId }).from(signIns).where(byId);
  if (!signIn || !owns(actor, signIn.userId)) throw new NotFound("sign-in");
  await tx.journal.destroy(signInJournal, byId);
});

export const signOutEverywhere = mutation(async (tx, actor) => {
  await endSignInsOf(tx, (await lockOwnAccount(tx, actor)).id);
});

/** Signs a user out of every browser, except the sign-in with the id `except`. */
export async function endSignInsOf(tx: Tx, userId: number, except = 0): Promise<void> {
  await tx.journal.destroy(signInJournal, and(eq(signIns.userId, userId), ne(signIns.id, except)));
}
