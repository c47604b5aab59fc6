import { hash, verify } from "@node-rs/argon2";
import { hashToken } from "./tokens";

// Argon2id, the library's default, at the cost that OWASP recommends.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

let decoy: Promise<string> | undefined;

export function hashPassword(password: string): Promise<string> {
  return hash(normalize(password), COST);
}

/**
 * Takes as long without a stored hash as with one, so that timing does not reveal who has an
 * account.
 */
export async function passwordMatches(password: string, stored: string | null): Promise<boolean> {
  const matches = await verify(stored ?? (await (decoy ??= hashPassword(""))), normalize(password));
  return matches && stored !== null;
}

/**
 * A receipt proves that a browser chose this very password. The hash's random salt makes it
 * unguessable.
 */
export function receiptFor(passwordHash: string): string {
  return hashToken(passwordHash);
}

// Keyboards differ in how they compose the same accented letter.
function normalize(password: string): string {
  return password.toWellFormed().normalize("NFKC");
}
