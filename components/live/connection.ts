import type { LiveUpdate } from "@/lib/channels/live/update";

const RETRY_MS = 2000;

/** Keeps one stream of events open, and after a break asks for what was missed. */
export function connect(
  since: () => number,
  onUpdate: (update: LiveUpdate) => void,
  stop: AbortSignal,
): void {
  if (stop.aborted) return;
  const events = new EventSource(`/live?since=${since()}`);
  const close = (): void => events.close();
  stop.addEventListener("abort", close);

  events.onmessage = ({ data }) => onUpdate(JSON.parse(data as string) as LiveUpdate);
  events.onerror = () => {
    // If the server refused the stream, as it does after signing out, wait longer before retrying.
    const refused = events.readyState === EventSource.CLOSED;
    close();
    stop.removeEventListener("abort", close);
    setTimeout(
      () => connect(since, onUpdate, stop),
      (refused ? 5 : 1) * RETRY_MS * (0.5 + Math.random()),
    );
  };
}
