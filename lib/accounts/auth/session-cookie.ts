import { decode, encode } from "next-auth/jwt";
import { cookies } from "next/headers";
import { SIGN_IN_SECONDS } from "@/lib/accounts/sign-ins/start";
import { settings } from "@/lib/platform/settings";

// next-auth's session cookie. Its JWT holds only the key of a row in `sign_ins`.

interface SessionCookie {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

// Cache the key in each cookie, since decrypting always gives the same one. Whether that sign-in is
// still valid is read from the database on every request.
const keyCache = new Map<string, string>();
const MAX_CACHED_KEYS = 2000;

export function sessionCookie(): SessionCookie {
  const secure = settings().APP_URL.startsWith("https:");
  return {
    name: `${secure ? "__Host-" : ""}ticketee.session`,
    options: { httpOnly: true, sameSite: "lax", path: "/", secure },
  };
}

/** Decodes the cookie directly, because next-auth's `auth()` would cost each page another 2 ms. */
export async function readSessionKey(): Promise<string | undefined> {
  const { name } = sessionCookie();
  const token = (await cookies()).get(name)?.value;
  if (!token) return undefined;
  if (keyCache.has(token)) return keyCache.get(token);

  const claims = await decode({ token, salt: name, secret: secret() }).catch(() => null);
  if (typeof claims?.key !== "string") return undefined;
  if (keyCache.size === MAX_CACHED_KEYS) keyCache.clear();
  keyCache.set(token, claims.key);
  return claims.key;
}

/** Without `remember`, the cookie ends when the browser closes. */
export async function writeSessionKey(key: string, remember: boolean): Promise<void> {
  const { name, options } = sessionCookie();
  const token = await encode({
    token: { key },
    salt: name,
    secret: secret(),
    maxAge: SIGN_IN_SECONDS,
  });
  (await cookies()).set(name, token, { ...options, ...(remember && { maxAge: SIGN_IN_SECONDS }) });
}

export async function clearSessionKey(): Promise<void> {
  const { name, options } = sessionCookie();
  (await cookies()).set(name, "", { ...options, maxAge: 0 });
}

function secret(): string {
  const { AUTH_SECRET } = process.env;
  if (!AUTH_SECRET) throw new Error("AUTH_SECRET is not set. Start Ticketee with `npm start`.");
  return AUTH_SECRET;
}
