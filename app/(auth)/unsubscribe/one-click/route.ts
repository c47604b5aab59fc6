import { unsubscribePath } from "@/lib/channels/notifications/links";
import { visitor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { unsubscribe } from "@/lib/tracker/watchers/unsubscribe";

/**
 * One-click unsubscribe (RFC 8058). The mail provider posts here without a cookie, and must not be
 * redirected.
 */
export async function POST(request: Request): Promise<Response> {
  try {
    await unsubscribe(visitor, tokenOf(request));
    return new Response("You have been unsubscribed.");
  } catch (error) {
    if (error instanceof Forbidden) return new Response(error.message, { status: 403 });
    throw error;
  }
}

/** Older mail clients open this URL in a browser, so send them to the confirmation page. */
export function GET(request: Request): Response {
  return Response.redirect(settings().APP_URL + unsubscribePath(tokenOf(request)), 303);
}

function tokenOf({ url }: Request): string {
  return new URL(url).searchParams.get("token") ?? "";
}
