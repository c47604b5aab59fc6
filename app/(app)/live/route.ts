import { liveUpdateStream } from "@/lib/channels/live/stream";
import { currentUser } from "@/lib/channels/web/current-user";

const headers = {
  "content-type": "text/event-stream",
  // Neither compression nor a proxy may hold events back.
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

/** Server-sent events. `since` is the time from which the browser may have missed some. */
export async function GET(request: Request): Promise<Response> {
  const user = await currentUser();
  if (!user) return new Response("You are signed out.", { status: 401 });
  const asked = Number(new URL(request.url).searchParams.get("since"));
  const since = asked > 0 && asked < Date.now() ? asked : Date.now();

  return new Response(liveUpdateStream(user.signInId, since), { headers });
}
