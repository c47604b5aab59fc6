import { createHash } from "node:crypto";
import { rm } from "node:fs/promises";
import path from "node:path";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { connect } from "@/db/connection";
import { updatesFor } from "@/lib/channels/live/audience";
import { CHANNEL, type Change } from "@/lib/channels/live/changes";
import { changesSince } from "@/lib/channels/live/recent";
import { AppError } from "@/lib/platform/errors";
import { runJobs } from "@/test/jobs";
import { outboxOf } from "@/test/mail";
import { aReceiver } from "@/test/receiver";
import { resetDatabase } from "@/test/setup/database";
import { INTERNAL_ACTIONS, SHARED_ACTIONS } from "./actions";
import { answerOf, apiPaths } from "./api-probes";
import { startClock, timeOfStep, withoutGaps } from "./clock";
import {
  INTERNAL_DESK_ACTIONS,
  SHARED_DESK_ACTIONS,
  addDesks,
  requestersMail,
  requestersPage,
} from "./desk-actions";
import { INTERNAL_FIELD_ACTIONS, SHARED_FIELD_ACTIONS, addFields } from "./field-actions";
import { pageProbes } from "./page-probes";
import {
  BRIEFLY_SEEN_ACTIONS,
  INTERNAL_PLANNING_ACTIONS,
  SHARED_PLANNING_ACTIONS,
  addPlanning,
} from "./planning-actions";
import { planningProbes } from "./planning-probes";
import type { Probe } from "./probe";
import { type World, aWorld } from "./world";

/** What was seen, by who saw it and how they asked. */
export type Seen = Map<string, string>;

const STEPS_BETWEEN_JOBS = 8;

/**
 * Makes a seed's history in an empty installation, and records all that its clients get. Without
 * `paths` it has the internal parts. Its `paths` then name them too, for the run without them.
 */
export async function play(seed: number, paths?: string[]) {
  await resetDatabase();
  await rm(path.join(process.env.DATA_DIR, "outbox"), { recursive: true, force: true });
  const [receiver, live] = [await aReceiver(), await listenToChanges()];
  try {
    const world = await aWorld(!paths, receiver.url);
    await addPlanning(world);
    await addDesks(world);
    await addFields(world);
    const seen: Seen = new Map();
    const steps = await makeHistory(seed, world, seen, live.next);

    const times = [0.3, 0.7].map((part) => timeOfStep(Math.round(steps * part), steps));
    const past = (type: string, ids: number[]) =>
      ids.flatMap((id) => times.map((time) => `${type}/${id}?at=${time.toISOString()}`));
    paths ??= [
      ...(await apiPaths()),
      ...past("tickets", world.tickets),
      ...past("milestones", world.planning.milestones),
    ];
    const gets = paths.map((one): Probe => [
      `GET ${one}`,
      (it) => it.call("GET", one).then(answerOf),
    ]);
    await readEverything(
      seed,
      world,
      [...gets, ...pageProbes(world, times), ...planningProbes(world, times)],
      seen,
    );
    seen.set(
      "webhook",
      receiver.received
        .map(({ body }) => body)
        .sort()
        .join("\n"),
    );
    seen.set("requester: mail", await requestersMail(world));
    seen.set("requester: page", await requestersPage(world));
    return { seen, paths, world };
  } finally {
    receiver.close();
    await live.end();
  }
}

/** Every action once, in an order that the seed chooses. Returns the number of steps. */
async function makeHistory(
  seed: number,
  world: World,
  seen: Seen,
  changes: () => Promise<Change[]>,
) {
  const shared = {
    ...SHARED_ACTIONS,
    ...SHARED_FIELD_ACTIONS,
    ...SHARED_PLANNING_ACTIONS,
    ...SHARED_DESK_ACTIONS,
    ...BRIEFLY_SEEN_ACTIONS,
  };
  const actions = {
    ...shared,
    ...INTERNAL_ACTIONS,
    ...INTERNAL_FIELD_ACTIONS,
    ...INTERNAL_PLANNING_ACTIONS,
    ...INTERNAL_DESK_ACTIONS,
  };
  const shuffled = Object.keys(actions).sort((a, b) => random(seed, a) - random(seed, b));
  // The end is internal, so that some ticket's last change is.
  const names = [...shuffled, "write a note", "clear an internal value"];
  const clients = Object.entries(world.clients);
  const endStep = await startClock(names.length);
  await endStep(0);
  await changes();

  for (const [index, name] of names.entries()) {
    const [number, began] = [index + 1, Date.now()];
    let picks = 0;
    const pick = (items) => items[Math.floor(random(seed, number, picks++) * items.length)];
    const step = { ...world, number, pick, ticket: pick(world.tickets) };
    const label = `step ${number} (${name})`;
    if (name in shared) seen.set(label, JSON.stringify((await actions[name](step)) ?? null));
    else if (world.withInternal) await actions[name](step);

    const signInIds = clients.map(([, { signInId }]) => signInId);
    for (const [how, found] of Object.entries({
      live: await changes(),
      "caught up": await changesSince(began),
    })) {
      if (name in BRIEFLY_SEEN_ACTIONS) continue;
      const updates = await updatesFor(signInIds, found);
      for (const [client, { signInId }] of clients) {
        const { tickets, projects } = updates.get(signInId);
        seen.set(
          `${client}: ${how} at ${label}`,
          JSON.stringify([tickets.sort(), projects.sort()]),
        );
      }
    }
    await endStep(number);
    if (number % STEPS_BETWEEN_JOBS === 0 || number === names.length) {
      await runJobs();
      await endStep(number);
    }
    // A later public change would cover up a leak into the version or the last change.
    const ticket = await world.clients.viewer.call("GET", `tickets/${step.ticket}`);
    seen.set(`viewer: ticket after ${label}`, await answerOf(ticket));
  }
  return names.length;
}

async function readEverything(seed: number, world: World, probes: Probe[], seen: Seen) {
  const clients = Object.entries(world.clients);
  for (const [name, client] of clients) {
    for (const [probe, read] of probes) {
      if (!asks(seed, name, probe)) continue;
      const answer = await read(client).catch(refusal);
      seen.set(`${name}: ${probe}`, typeof answer === "string" ? answer : JSON.stringify([answer]));
    }
    const mails = (await outboxOf(client.email)).map(({ subject, text, html }) =>
      [subject, text, html].join("\n").replace(/token=[\w.%-]+/g, ""),
    );
    seen.set(`${name}: mail`, mails.sort().join("\n"));
  }
}

/**
 * For speed, the contractor, who sees most, and one other client ask each question. Single entries
 * are so many that only one does. With `UNSEEN_SEEDS`, everyone asks everything.
 */
function asks(seed: number, client: string, probe: string) {
  if (process.env.UNSEEN_SEEDS || probe === "inbox") return true;
  const names = ["viewer", "reporter", "guest"];
  const chosen = names[Math.floor(random(seed, withoutGaps(probe)) * names.length)];
  return client === chosen || (client === "contractor" && withoutGaps(probe) === probe);
}

function refusal(error: Error) {
  if (!(error instanceof AppError)) throw error;
  return { ...error, refused: error.message };
}

/** A number from 0 up to 1 that depends only on the arguments. */
function random(...parts: unknown[]) {
  return createHash("sha256").update(parts.join()).digest().readUInt32BE() / 2 ** 32;
}

/** `next` gives the changes that the nodes have been told of since it was last called. */
async function listenToChanges() {
  const connection = connect(process.env.DATABASE_URL);
  const changes: Change[] = [];
  let arrived: () => void;
  await connection.listen(CHANNEL, (payload) =>
    payload ? changes.push(...JSON.parse(payload)) : arrived(),
  );
  const next = async () => {
    // Notifications come in order, so an empty one marks the end.
    const end = new Promise<void>((resolve) => (arrived = resolve));
    await db().execute(sql`select pg_notify(${CHANNEL}, '')`);
    await end;
    return changes.splice(0);
  };
  return { next, end: () => connection.end() };
}
