import { hashToken, randomToken } from "@/lib/accounts/auth/tokens";
import type { Tx } from "@/lib/core/mutation";
import { cleanLine } from "@/lib/platform/text/clean";
import { signInJournal } from "./journal";

/** Where a request comes from. */
export interface Device {
  address: string | null;
  userAgent: string | null;
}

export const SIGN_IN_SECONDS = 30 * 24 * 3600;

/** Signs in a person who has proved who they are. Returns the key for their cookie. */
export async function startSignIn(
  tx: Tx,
  userId: number,
  method: string,
  device: Device,
): Promise<string> {
  const key = randomToken();
  tx.journal.attributeTo(userId);
  await tx.journal.create(signInJournal, {
    keyHash: hashToken(key),
    userId,
    method,
    address: device.address,
    userAgent: device.userAgent && cleanLine(device.userAgent.slice(0, 400)),
    expiresAt: new Date(Date.now() + SIGN_IN_SECONDS * 1000),
  });
  return key;
}
