import { type Subscriber, subscribe } from "./hub";

/**
 * A sign-in's live updates as server-sent events. The stream subscribes only once it is read: if the
 * browser has gone before the response begins, Next.js neither reads the stream nor cancels it.
 */
export function liveUpdateStream(signInId: number, since: number): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  let subscription: Promise<() => void> | undefined;
  let open = true;
  return new ReadableStream(
    {
      async pull(events) {
        const subscriber: Subscriber = {
          signInId,
          send: (update) =>
            open && events.enqueue(encoder.encode(`data: ${JSON.stringify(update)}\n\n`)),
          end: () => open && events.close(),
        };
        await (subscription ??= subscribe(subscriber, since));
      },
      async cancel() {
        open = false;
        (await subscription)?.();
      },
    },
    { highWaterMark: 0 },
  );
}
