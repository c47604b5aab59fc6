import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { invitations } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { invitedTo, isValidInvitation } from "./conditions";
import { invitationJournal } from "./journal";

// What creating an account needs to know of invitations. Sending and accepting one involves
// grants, so those verbs are a floor higher, in lib/tracker/invitations.

export async function isInvited(tx: Database, email: string): Promise<boolean> {
  return (await tx.$count(invitations, and(eq(invitations.email, email), isValidInvitation))) > 0;
}

/** An invitation to the installation offers only an account, so it is used up once there is one. */
export async function consumeAccountInvitation(tx: Tx, email: string): Promise<void> {
  await tx.journal.destroy(invitationJournal, and(eq(invitations.email, email), invitedTo(null)));
}
