import { ARCHIVED, INVITE_ONLY } from "@/lib/accounts/users/refusals";
import { Forbidden } from "@/lib/platform/errors";

const REFUSALS = {
  archived: ARCHIVED,
  closed: INVITE_ONLY,
  taken: "That account is already linked to someone else.",
  unverified:
    "An account here has that address, but has not verified it. Sign in with its password, or reset the password, and then link the provider from your account page.",
};

/**
 * A refusal reaches its page in a URL. It travels as a code, because anyone could forge a message
 * there.
 */
export class ProviderRefusal extends Forbidden {
  constructor(readonly code: keyof typeof REFUSALS) {
    super(REFUSALS[code]);
  }
}

/** The message for one of our refusal codes, or for one of next-auth's. */
export function explainRefusal(code: string): string {
  return Object.hasOwn(REFUSALS, code)
    ? REFUSALS[code as keyof typeof REFUSALS]
    : "Signing in was cancelled, or did not work. Try again.";
}
