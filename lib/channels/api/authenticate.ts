import { authenticateToken } from "@/lib/accounts/api-tokens/authenticate";
import type { Actor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { peek } from "@/lib/platform/input/parse";
import { TOKEN_HEADER } from "@/lib/platform/server/request-headers";
import { settings } from "@/lib/platform/settings";
import { type Body, NO_BODY } from "./body";
import { HttpRefusal, tooManyRequests } from "./refusals";
import type { Route } from "./route";

/**
 * Finds the token's user, and enforces the rate limit and read-only tokens. It writes the rate
 * limit's state to `headers`, so that error responses carry it too.
 */
export async function authenticate(
  request: Request,
  route: Route,
  body: () => Promise<Body>,
  headers: Headers,
): Promise<Actor> {
  const bearer = /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  const admission = await authenticateToken(
    bearer ?? (route.classic ? await tokenParameter(request, body) : ""),
  );
  if (!admission) throw new HttpRefusal(401, "Token is invalid.", { "www-authenticate": "Bearer" });

  const limit = settings().API_RATE_LIMIT;
  if (limit > 0) {
    headers.set("x-ratelimit-limit", String(limit));
    headers.set("x-ratelimit-remaining", String(Math.max(0, limit - admission.count)));
    headers.set("x-ratelimit-reset", String(admission.resetsAt));
    if (admission.count > limit) throw tooManyRequests(admission.secondsLeft);
  }
  if (admission.readOnly && route.methods[0] !== "GET") {
    throw new Forbidden("You cannot change anything with a read-only token.");
  }
  return admission.actor;
}

/**
 * Reads version 1's `token` parameter from the query or the body. The HTTP server has already moved
 * a token in the query to a header.
 */
async function tokenParameter(
  request: Request,
  body: () => Promise<Body>,
): Promise<string | undefined> {
  const fromQuery = request.headers.get(TOKEN_HEADER);
  if (fromQuery) return fromQuery;
  const { fields } = await body().catch(() => NO_BODY);
  const token = fields instanceof URLSearchParams ? fields.get("token") : peek(fields, "token");
  return typeof token === "string" ? token : undefined;
}
