import { createHash, randomBytes } from "node:crypto";

export function randomToken(): string {
  return randomBytes(32).toString("base64url");
}

/** The database stores only this hash. A token has 256 random bits, so a fast hash is enough. */
export function hashToken(token: unknown): string {
  return createHash("sha256")
    .update(typeof token === "string" ? token : "")
    .digest("base64url");
}
