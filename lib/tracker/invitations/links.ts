import { type SQL, eq, or } from "drizzle-orm";
import { type Invitation, invitations } from "@/db/schema";
import { hashToken } from "@/lib/accounts/auth/tokens";
import { settings } from "@/lib/platform/settings";

export const DAYS_VALID = 7;

export const invitationPath = (token: string): string =>
  `/users/invitation?${new URLSearchParams({ token })}`;

export const invitationUrl = (token: string): string => settings().APP_URL + invitationPath(token);

/** Selects the invitation whose mailed or copied link has this token. */
export function hasToken(token: unknown): SQL {
  const hash = hashToken(token);
  return or(eq(invitations.mailedTokenHash, hash), eq(invitations.copiedTokenHash, hash))!;
}

/**
 * Only the address's owner has seen the mailed token, whereas a project admin has seen the copied
 * one.
 */
export function wasMailed(
  invitation: Pick<Invitation, "mailedTokenHash">,
  token: unknown,
): boolean {
  return invitation.mailedTokenHash === hashToken(token);
}
