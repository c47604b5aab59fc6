import { db } from "@/db/client";
import { apiTokens } from "@/db/schema";
import { hashToken, randomToken } from "@/lib/accounts/auth/tokens";
import { serveApi } from "@/lib/channels/api/serve";

/** Inserts an API token directly, so that it can be expired or belong to an archived user. */
export async function aToken(
  user: { id: number },
  values: Partial<typeof apiTokens.$inferInsert> = {},
) {
  const token = randomToken();
  await db()
    .insert(apiTokens)
    .values({ userId: user.id, name: "Test", tokenHash: hashToken(token), ...values });
  return token;
}

/** A client that calls API version 2 as this user, without a server. */
export async function aClient(user: { id: number }) {
  const token = await aToken(user);
  const call = (method: string, path: string, body?: object, headers = {}) =>
    serveApi(
      new Request(`http://localhost/api/v2/${path}`, {
        method,
        body: body instanceof FormData ? body : JSON.stringify(body),
        headers: { authorization: `Bearer ${token}`, ...headers },
      }),
    );
  const json = async (...request: Parameters<typeof call>) => (await call(...request)).json();
  return { call, json };
}
