import { headers } from "next/headers";
import type { SignedInUser } from "@/lib/accounts/sign-ins/queries";
import { AppError } from "@/lib/platform/errors";
import { toId } from "@/lib/platform/input/ids";
import { PATH_HEADER } from "@/lib/platform/server/request-headers";
import { filePolicy } from "@/lib/platform/server/security-headers";
import { settings } from "@/lib/platform/settings";
import { SIGNED_OUT } from "./act";
import { currentUser } from "./current-user";
import { paths } from "./paths";

// Helpers for routes outside the API. They run as the signed-in user, and answer typed errors in
// plain text.

export async function answerDownload(
  work: (user: SignedInUser) => Promise<Response>,
): Promise<Response> {
  const user = await currentUser();
  if (user) return orRefusal(() => work(user));
  const location = settings().APP_URL + paths.signIn((await headers()).get(PATH_HEADER));
  return new Response(null, { status: 307, headers: { location, ...PLAIN_TEXT_HEADERS } });
}

export async function answerUpload(
  request: Request,
  work: (user: SignedInUser) => Promise<object>,
): Promise<Response> {
  // Only a cookie authorizes an upload, so make the CSRF check that Next.js makes for an action.
  const origin = URL.parse(request.headers.get("origin") ?? "");
  if (!origin || origin.host !== request.headers.get("x-forwarded-host")) {
    return refusal(403, "Files can only be uploaded from Ticketee's own pages.");
  }
  const user = await currentUser();
  if (!user) return refusal(401, SIGNED_OUT);
  return orRefusal(async () => Response.json(await work(user), { status: 201 }));
}

/**
 * Answers a read by a page's script. Server actions would not do: they run one at a time and cannot
 * be cancelled.
 */
export async function answerJson(
  request: Request,
  read: (user: SignedInUser, query: URLSearchParams) => Promise<unknown>,
): Promise<Response> {
  const user = await currentUser();
  if (!user) return refusal(401, SIGNED_OUT);
  const query = new URL(request.url).searchParams;
  return orRefusal(async () =>
    Response.json(await read(user, query), { headers: { "cache-control": "no-store" } }),
  );
}

export function projectIdParam(query: URLSearchParams): number | undefined {
  return query.has("project") ? toId(query.get("project")) : undefined;
}

/** Also for the routes that a token opens, which need no sign-in. */
export async function orRefusal(work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return refusal(error.status, error.message);
  }
}

function refusal(status: number, message: string): Response {
  return new Response(message, { status, headers: PLAIN_TEXT_HEADERS });
}

const PLAIN_TEXT_HEADERS = {
  "cache-control": "private, no-store",
  "content-security-policy": filePolicy("text/plain"),
  "content-type": "text/plain; charset=utf-8",
};
