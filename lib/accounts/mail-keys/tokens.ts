import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type User, mailKeys, users } from "@/db/schema";
import { randomToken } from "@/lib/accounts/auth/tokens";
import { type TokenPurpose, claimOf, isSameToken, signToken } from "./format";

/** The purposes of an account's tokens. */
export type Purpose = Exclude<TokenPurpose, `contact ${string}`>;

type Owner = Pick<User, "id" | "email">;

export interface Token {
  purpose: Purpose;
  owner: User;
  /** The id of a ticket, a topic or a project, depending on the purpose. */
  thingId: number;
}

/**
 * Returns a function that makes a user's tokens. They stay the same until the user's key or address
 * changes.
 */
export async function signerFor(
  database: Database,
  owner: Owner,
): Promise<(purpose: Purpose, thingId: number) => string> {
  const { key } = await mailKeyOf(database, owner.id);
  return (purpose, thingId) => signToken(key, owner, purpose, thingId);
}

export async function readToken(
  database: Database,
  given: unknown,
  purposes: Purpose[],
): Promise<Token | undefined> {
  const claim = claimOf(given, purposes);
  if (!claim) return undefined;

  const { token, purpose, ownerId, thingId } = claim;
  const [row] = await database
    .select({ owner: users, key: mailKeys.key })
    .from(mailKeys)
    .innerJoin(users, eq(users.id, mailKeys.userId))
    .where(eq(users.id, ownerId));
  if (!row) return undefined;

  const genuine = isSameToken(signToken(row.key, row.owner, purpose, thingId), token);
  return genuine ? { purpose, owner: row.owner, thingId } : undefined;
}

/** Gives a user's signing key, and creates it on first use. */
export async function mailKeyOf(
  database: Database,
  userId: number,
): Promise<{ id: number; key: string }> {
  const [stored] = await database.select().from(mailKeys).where(eq(mailKeys.userId, userId));
  if (stored) return stored;
  await database.insert(mailKeys).values({ userId, key: randomToken() }).onConflictDoNothing();
  return mailKeyOf(database, userId);
}
