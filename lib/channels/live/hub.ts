import { listenTo } from "@/db/client";
import { updatesFor } from "./audience";
import { CHANNEL, type Change } from "./changes";
import { changesSince, remember, hasMissedTooMany } from "./recent";
import { type LiveUpdate, isEmpty } from "./update";

export interface Subscriber {
  signInId: number;
  /** Also called with an empty update as a heartbeat. */
  send(update: LiveUpdate): void;
  /** Called when the sign-in has ended, or when this node may have missed changes. */
  end(): void;
}

/** Changes that come close together are filtered together. */
const BATCH_MS = 40;
const HEARTBEAT_MS = 25_000;

// This state is per node, so that each node needs only one listening connection.
const subscribers = new Set<Subscriber>();
let pending: Change[] = [];
let sending = Promise.resolve();
let listening: Promise<void> | undefined;

/** First sends the changes made from `since` on. Returns a function that unsubscribes. */
export async function subscribe(subscriber: Subscriber, since: number): Promise<() => void> {
  await (listening ??= listen().catch((error: unknown) => {
    listening = undefined;
    throw error;
  }));
  if (await hasMissedTooMany(since))
    subscriber.send({ at: Date.now(), tickets: [], projects: [], behind: true });
  subscribers.add(subscriber);
  await broadcast([subscriber], () => changesSince(since), true);
  return () => subscribers.delete(subscriber);
}

async function listen(): Promise<void> {
  const collect = (payload: string): void => {
    const changes = JSON.parse(payload) as Change[];
    remember(changes);
    if (subscribers.size === 0) return;
    if (pending.length === 0) setTimeout(flush, BATCH_MS);
    pending.push(...changes);
  };
  // After a lost connection something may have been missed. Browsers reconnect, and so catch up.
  await listenTo(CHANNEL, collect, () => subscribers.forEach(drop));
  setInterval(() => void broadcast([...subscribers], () => [], true), HEARTBEAT_MS).unref();
}

/** A batch waits for the one before it, so that changes arrive in order. It keeps growing meanwhile. */
function flush(): void {
  sending = sending.then(() => {
    const changes = pending;
    pending = [];
    return broadcast([...subscribers], () => changes, false);
  });
}

async function broadcast(
  targets: Subscriber[],
  changes: () => Change[] | Promise<Change[]>,
  evenIfEmpty: boolean,
): Promise<void> {
  if (targets.length === 0) return;
  try {
    const updates = await updatesFor(
      targets.map(({ signInId }) => signInId),
      await changes(),
    );
    for (const subscriber of targets.filter((each) => subscribers.has(each))) {
      const update = updates.get(subscriber.signInId);
      if (!update) drop(subscriber);
      else if (evenIfEmpty || !isEmpty(update)) subscriber.send(update);
    }
  } catch (error) {
    console.error(error);
    targets.forEach(drop);
  }
}

function drop(subscriber: Subscriber): void {
  if (subscribers.delete(subscriber)) subscriber.end();
}
