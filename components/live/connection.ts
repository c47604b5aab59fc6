import type { News } from "@/lib/channels/live/update";

const RETRY_MS = 2000;

/** Keeps one stream of events open, and after a break asks for what was missed. */
export function connect(since: () => number, hear: (news: News) => void, stop: AbortSignal): void {
  if (stop.aborted) return;
  const events = new EventSource(`/live?since=${since()}`);
  const close = (): void => events.close();
  stop.addEventListener("abort", close);

  events.onmessage = ({ data }) => hear(JSON.parse(data as string) as News);
  events.onerror = () => {
    // Refused, as after signing out, and not merely cut off: there is no hurry to try again.
    const refused = events.readyState === EventSource.CLOSED;
    close();
    stop.removeEventListener("abort", close);
    setTimeout(
      () => connect(since, hear, stop),
      (refused ? 5 : 1) * RETRY_MS * (0.5 + Math.random()),
    );
  };
}
