import type { News } from "@/lib/channels/live/update";
import { connect } from "./connection";

// A browser allows a site six connections, so its tabs share one: whichever holds the lock listens,
// and passes the news on.

const NAME = "ticketee.live";
const KEPT = 50;

const followers = new Set<(news: News) => void>();
let recent: News[] = [];
let heardUntil: number | undefined;

/** Calls back with all news since a page was made, the part that has already come in included. */
export function follow(madeAt: number, callback: (news: News) => void): () => void {
  if (heardUntil === undefined) start(madeAt);
  const follower = (news: News): unknown => news.at > madeAt && callback(news);
  recent.forEach(follower);
  followers.add(follower);
  return () => followers.delete(follower);
}

function start(madeAt: number): void {
  heardUntil = madeAt;
  const since = (): number => heardUntil!;
  // Locks are withheld from pages served over plain HTTP. There, only tabs in view listen.
  if (!navigator.locks) return whileVisible((stop) => connect(since, hear, stop));

  const tabs = new BroadcastChannel(NAME);
  let leading = false;
  tabs.onmessage = ({ data }: MessageEvent<News[] | "joined">) => {
    if (data !== "joined") data.forEach(hear);
    else if (leading) tabs.postMessage(recent);
  };
  tabs.postMessage("joined");

  // A browser may freeze a hidden tab, so the lock is always held by one that is in view.
  whileVisible((stop) => {
    const lead = (): Promise<unknown> => {
      leading = true;
      connect(since, (news) => [hear(news), tabs.postMessage([news])], stop);
      return new Promise((resolve) => stop.addEventListener("abort", resolve));
    };
    navigator.locks
      .request(NAME, { signal: stop }, lead)
      .catch(() => {})
      .finally(() => (leading = false));
  });
}

function hear(news: News): void {
  heardUntil = Math.max(heardUntil!, news.at);
  const empty = news.projects.length === 0 && !news.behind;
  if (empty || recent.some(({ at }) => at === news.at)) return;
  recent = [...recent.slice(1 - KEPT), news];
  followers.forEach((follower) => follower(news));
}

function whileVisible(run: (stop: AbortSignal) => void): void {
  let running: AbortController | undefined;
  const update = (): void => {
    running?.abort();
    running = document.hidden ? undefined : new AbortController();
    if (running) run(running.signal);
  };
  document.addEventListener("visibilitychange", update);
  update();
}
