import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { Forbidden } from "@/lib/platform/errors";
import { type Token, readToken } from "@/lib/accounts/mail-keys/tokens";
import type { Actor } from "@/lib/core/permissions";

/** The genuine token among those that a message went to: the sender's own, if there are several. */
export async function chooseToken(email: Email, tokens: string[]): Promise<Token | undefined> {
  const read = await Promise.all(
    tokens.map((token) => readToken(db(), token, ["reply", "new ticket"])),
  );
  return read.find((token) => token?.owner.email === senderOf(email)) ?? read.find(Boolean);
}

/** The token says who is writing. Anyone can forge From, but it does catch a forwarded mail. */
export function actorFor(email: Email, { owner }: Token): Actor & { id: number } {
  if (owner.archivedAt) throw new Forbidden("The sender's account has been archived.");
  if (owner.email !== senderOf(email)) {
    throw new Forbidden(`It was sent to an address of ${owner.name}, but not from ${owner.email}.`);
  }
  return { id: owner.id, admin: owner.admin, via: "email" };
}

export function senderOf({ from }: Email): string {
  return from?.address?.trim().toLowerCase() ?? "";
}
