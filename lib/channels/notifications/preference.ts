import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type MailPreference, users } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { lockOwnAccount } from "@/lib/accounts/users/records";
import { mutation } from "@/lib/core/mutation";
import { parse } from "@/lib/platform/input/parse";
import { preferenceInput } from "./input";
import { isReachable } from "./wants-mail";

export const setMailPreference = mutation(async (tx, actor, input: unknown) => {
  const user = await lockOwnAccount(tx, actor);
  await tx.journal.update(userJournal, user.id, parse(preferenceInput, input));
});

export async function getMailPreference(actor: {
  id: number;
}): Promise<{ mailPreference: MailPreference; reachable: boolean }> {
  const [user] = await db().select().from(users).where(eq(users.id, actor.id));
  return { mailPreference: user!.mailPreference, reachable: isReachable(user!) };
}
