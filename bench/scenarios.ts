import assert from "node:assert/strict";
import type { Call, Reply } from "./http";
import type { Scenario } from "./measure";

/**
 * How many times faster than Redmine's each median should be. Writes change the data, so they come
 * last.
 */
export const TARGETS = {
  list: 5,
  list_deep: 5,
  list_state: 5,
  ticket_5: 5,
  ticket_200: 6,
  search_rare: 30,
  search_common: 15,
  api_list: 20,
  api_create: 2,
  api_comment: 2,
};

export type Name = keyof typeof TARGETS;

export type Scenarios = Record<Name, Scenario>;

export const WRITES: string[] = ["api_create", "api_comment"] satisfies Name[];

export const NEW_TEXT =
  "The export stops half way when the report has many rows, and nothing says why. " +
  "It worked last week, and it still works for a small customer.";

export function readScenario(call: Call, check: (reply: Reply) => void): Scenario {
  return { call: () => call, check };
}

/**
 * A write scenario. It numbers its requests, and checks that each added one to the `stored` count.
 */
export async function writeScenario(
  call: (number: number) => Call,
  check: Scenario["check"],
  stored: () => Promise<number>,
): Promise<Scenario> {
  const before = await stored();
  let sent = 0;
  return {
    call: () => call(++sent),
    check,
    finish: async () => assert.equal(await stored(), before + sent),
  };
}

/** Picks a ticket of the largest project, a different one for each request number. */
export function ticketFor(number: number, tickets: number): number {
  return 1 + 2 * ((number * 7919) % Math.floor(tickets / 2));
}
