import { createHmac, timingSafeEqual } from "node:crypto";
import { toId } from "@/lib/platform/input/ids";

const PREFIXES = {
  reply: "r",
  "reply to note": "i",
  "reply to topic": "q",
  "new ticket": "n",
  "leave ticket": "t",
  "leave topic": "v",
  "leave project": "p",
  "leave all": "u",
  "contact reply": "k",
  "contact link": "w",
};

export type TokenPurpose = keyof typeof PREFIXES;

/** Matches a token's first letter, which encodes its purpose. */
export const TOKEN_START = `[${Object.values(PREFIXES).join("")}]`;

/** A token is that letter, two ids of six base-36 digits and a 103-bit signature, in any case. */
export const TOKEN = new RegExp(`${TOKEN_START}[0-9a-z]{32}`, "i");

/** What a token says of itself, before its signature is checked. */
interface Claim<Purpose> {
  token: string;
  purpose: Purpose;
  ownerId: number;
  thingId: number;
}

/** Undefined unless the input has the form of a token with one of these purposes. */
export function claimOf<Purpose extends TokenPurpose>(
  given: unknown,
  purposes: Purpose[],
): Claim<Purpose> | undefined {
  const token = typeof given === "string" ? given.toLowerCase() : "";
  const purpose = purposes.find((name) => PREFIXES[name] === token[0]);
  if (!purpose || TOKEN.exec(token)?.[0] !== token) return undefined;
  const idAt = (start: number): number => toId(parseInt(token.slice(start, start + 6), 36));
  return { token, purpose, ownerId: idAt(1), thingId: idAt(7) };
}

/** The address is signed too, so the tokens in a former mailbox stop working. */
export function signToken(
  key: string,
  { id, email }: { id: number; email: string | null },
  purpose: TokenPurpose,
  thingId: number,
): string {
  const claim = PREFIXES[purpose] + digits(id, 6) + digits(thingId, 6);
  const signature = createHmac("sha256", key).update(`${claim} ${email}`).digest("hex");
  return claim + digits(BigInt(`0x${signature}`), 20);
}

export function isSameToken(expected: string, given: string): boolean {
  return timingSafeEqual(Buffer.from(expected), Buffer.from(given));
}

function digits(value: number | bigint, count: number): string {
  return value.toString(36).padStart(count, "0").slice(-count);
}
