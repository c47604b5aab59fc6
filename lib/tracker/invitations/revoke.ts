import { eq } from "drizzle-orm";
import { invitations } from "@/db/schema";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { lockManagedInvitation } from "./records";

export const revokeInvitation = mutation(async (tx, actor, invitationId: Id) => {
  const { invitation } = await lockManagedInvitation(tx, actor, invitationId);
  await tx.journal.destroy(invitationJournal, eq(invitations.id, invitation.id));
});
