import { subscribe } from "./hub";
import type { News } from "./update";

/**
 * A sign-in's news as server-sent events. It listens only once it is read: when a browser has gone
 * before its answer begins, Next.js neither reads the stream nor cancels it.
 */
export function newsStream(signInId: number, since: number): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  let subscription: Promise<() => void> | undefined;
  let open = true;
  return new ReadableStream(
    {
      async pull(events) {
        const hear = (news: News): unknown =>
          open && events.enqueue(encoder.encode(`data: ${JSON.stringify(news)}\n\n`));
        await (subscription ??= subscribe(
          { signInId, hear, end: () => open && events.close() },
          since,
        ));
      },
      async cancel() {
        open = false;
        (await subscription)?.();
      },
    },
    { highWaterMark: 0 },
  );
}
