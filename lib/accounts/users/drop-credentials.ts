import { eq } from "drizzle-orm";
import { apiTokens, identities, invitations, mailKeys, webhooks } from "@/db/schema";
import { apiTokenJournal } from "@/lib/api-tokens/journal";
import { dropLinksOf } from "@/lib/auth/mailed-links";
import { identityJournal } from "@/lib/identities/journal";
import { invitationJournal } from "@/lib/invitations/journal";
import { mailKeyJournal } from "@/lib/mail/journal";
import type { Tx } from "@/lib/mutation";
import { endSignInsOf } from "@/lib/sign-ins/end";
import { webhookJournal } from "@/lib/webhooks/journal";

/** Ends every way to act as a user but their password. A new kind of credential belongs here. */
export async function dropCredentials(tx: Tx, userId: number): Promise<void> {
  await endSignInsOf(tx, userId);
  await dropLinksOf(tx, userId);
  await tx.journal.destroy(apiTokenJournal, eq(apiTokens.userId, userId));
  await tx.journal.updateAll(webhookJournal, eq(webhooks.creatorId, userId), { active: false });
  await tx.journal.destroy(mailKeyJournal, eq(mailKeys.userId, userId));
  await tx.journal.destroy(identityJournal, eq(identities.userId, userId));
  await tx.journal.destroy(invitationJournal, eq(invitations.senderId, userId));
}
