import { eq } from "drizzle-orm";
import { type User, apiTokens } from "@/db/schema";
import { hashToken, randomToken } from "@/lib/accounts/auth/tokens";
import { addressInput } from "@/lib/accounts/users/input";
import { lockAddress, lockOwnAccount } from "@/lib/accounts/users/records";
import { type Tx, mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { tokenInput } from "./input";
import { apiTokenJournal } from "./journal";

export const MAX_TOKENS = 100;

// Both verbs return the secret, so never call them through `once`, which stores a verb's result.

export const createToken = mutation(async (tx, actor, input: unknown) =>
  issue(tx, await lockOwnAccount(tx, actor), input),
);

/** Creates a token for the user with the given address. The command line uses this. */
export const createTokenFor = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const user = await lockAddress(tx, parse(addressInput, input).email);
  if (!user) throw new NotFound("user");
  return issue(tx, user, input);
});

async function issue(tx: Tx, user: User, input: unknown): Promise<{ id: number; token: string }> {
  const values = parse(tokenInput, input);
  if (user.archivedAt) throw new Conflict("An archived user cannot have a new token.");
  if ((await tx.$count(apiTokens, eq(apiTokens.userId, user.id))) >= MAX_TOKENS) {
    throw new Conflict(`An account can have ${MAX_TOKENS} tokens. Revoke one first.`);
  }

  // The prefix lets a secret scanner, or a person, recognize a leaked token.
  const token = `tkt_${randomToken()}`;
  const { id } = await tx.journal.create(apiTokenJournal, {
    ...values,
    userId: user.id,
    tokenHash: hashToken(token),
  });
  return { id, token };
}
