import { db } from "@/db/client";
import { system } from "@/lib/core/permissions";
import { measureQueue } from "@/lib/ops/status/queue";
import { tableChecksums } from "@/test/snapshot";
import { expect } from "../support/fixtures";
import { type Outcome, PEOPLE, RULES } from "./rules";
import { SECRET, type World } from "./world";

export type Answer = { outcome: Outcome | string; body: string };
type Prepare = (headers: Record<string, string>) => Promise<() => Promise<Answer>>;

/** Sends the request as each person who must be refused, checks that nothing changed, then as the rest. */
export async function tryAll(
  name: string,
  rule: keyof typeof RULES,
  world: World,
  prepare: Prepare,
) {
  const expected = { admin: "ok", ...RULES[rule] };
  const refused = PEOPLE.filter((person) => expected[person] !== "ok");
  const outcomes = {};
  const attempt = async (person, send) => {
    const { outcome, body } = await send();
    const leaks = !["admin", "viewer"].includes(person) && body.includes(SECRET);
    outcomes[person] = leaks ? `${outcome}, with a leak` : outcome;
  };

  const sends = [];
  for (const person of refused) sends.push(await prepare(world.headers[person]));
  // A job that finished meanwhile would look like a change.
  await untilQueueIsIdle();
  const before = await tableChecksums(db());
  for (const [index, person] of refused.entries()) await attempt(person, sends[index]);
  expect.soft(await tableChecksums(db()), `${name} changed something when refused`).toEqual(before);

  for (const person of [...PEOPLE.filter((person) => !refused.includes(person)), "admin"]) {
    await attempt(person, await prepare(world.headers[person]));
  }
  expect.soft(outcomes, name).toEqual(expected);
}

export function outcomeOf(status: number): Outcome | string {
  const refusal = { 401: "sign in", 403: "forbidden", 404: "not found" }[status];
  return refusal ?? (status < 400 ? "ok" : `status ${status}`);
}

/** Jobs that have used up their attempts are ignored: they stay in the queue and never run. */
export async function untilQueueIsIdle() {
  await expect
    .poll(() => measureQueue(system), { intervals: [20], timeout: 60_000 })
    .toMatchObject({ due: 0, running: 0, later: 0 });
}
