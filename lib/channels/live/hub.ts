import { listenTo } from "@/db/client";
import { newsFor } from "./audience";
import { CHANNEL, type Change } from "./changes";
import type { News } from "./update";
import { changesSince, remember, tooLongAgo } from "./recent";

export interface Subscriber {
  signInId: number;
  /** Also called with empty news, now and then, to show that the line is alive. */
  hear(news: News): void;
  /** Their sign-in has ended, or this node can no longer vouch for what it hears. */
  end(): void;
}

/** Changes that come close together are filtered together. */
const GATHER_MS = 40;
const HEARTBEAT_MS = 25_000;

// One hub, and so one listening connection, for the whole node.
const subscribers = new Set<Subscriber>();
let waiting: Change[] = [];
let listening: Promise<void> | undefined;

/** Starts with what has happened `since`. Returns the way to stop. */
export async function subscribe(subscriber: Subscriber, since: number): Promise<() => void> {
  await (listening ??= listen().catch((error: unknown) => {
    listening = undefined;
    throw error;
  }));
  if (await tooLongAgo(since))
    subscriber.hear({ at: Date.now(), tickets: [], projects: [], behind: true });
  subscribers.add(subscriber);
  await tell([subscriber], () => changesSince(since), true);
  return () => subscribers.delete(subscriber);
}

async function listen(): Promise<void> {
  const gather = (payload: string): void => {
    const changes = JSON.parse(payload) as Change[];
    remember(changes);
    if (subscribers.size === 0) return;
    if (waiting.length === 0) setTimeout(flush, GATHER_MS);
    waiting.push(...changes);
  };
  // After a lost connection something may have been missed. Browsers reconnect, and so catch up.
  await listenTo(CHANNEL, gather, () => subscribers.forEach(drop));
  setInterval(() => void tell([...subscribers], () => [], true), HEARTBEAT_MS).unref();
}

function flush(): void {
  const changes = waiting;
  waiting = [];
  void tell([...subscribers], () => changes, false);
}

async function tell(
  some: Subscriber[],
  changes: () => Change[] | Promise<Change[]>,
  evenIfEmpty: boolean,
): Promise<void> {
  if (some.length === 0) return;
  try {
    const all = await newsFor(
      some.map(({ signInId }) => signInId),
      await changes(),
    );
    for (const subscriber of some.filter((each) => subscribers.has(each))) {
      const news = all.get(subscriber.signInId);
      if (!news) drop(subscriber);
      else if (evenIfEmpty || news.projects.length > 0) subscriber.hear(news);
    }
  } catch (error) {
    console.error(error);
    some.forEach(drop);
  }
}

function drop(subscriber: Subscriber): void {
  if (subscribers.delete(subscriber)) subscriber.end();
}
