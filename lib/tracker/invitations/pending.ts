import { desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { invitations, users } from "@/db/schema";
import { invitedTo, isValidInvitation } from "@/lib/accounts/invitations/conditions";
import type { Actor } from "@/lib/core/permissions";
import { mayCopyLinks } from "./copy-link";
import { type Target, lockTarget } from "./records";
import { describeTerms } from "./terms";

/** An invitation as its managers see it. It shows the invited address, and never a user's name. */
export interface PendingInvitation {
  id: number;
  email: string;
  terms: string;
  sender: string;
  expiresAt: Date;
  /** False once it has expired, or its sender has lost the right to give it. */
  valid: boolean;
  copyable: boolean;
}

/** The list is not paged, because `sendInvitation` limits how many invitations there can be. */
export async function pendingInvitations(
  actor: Actor,
  target: Target,
): Promise<PendingInvitation[]> {
  const thing = await lockTarget(db(), actor, target);
  const rows = await db()
    .select({
      invitation: invitations,
      sender: users.name,
      isValid: sql<boolean>`${isValidInvitation}`,
    })
    .from(invitations)
    .innerJoin(users, eq(users.id, invitations.senderId))
    .where(invitedTo(thing))
    .orderBy(desc(invitations.id));
  return rows.map(({ invitation, sender, isValid }) => {
    const { id, email, expiresAt } = invitation;
    const copyable = isValid && mayCopyLinks(actor);
    return {
      id,
      email,
      expiresAt,
      copyable,
      terms: describeTerms(invitation),
      sender,
      valid: isValid,
    };
  });
}
