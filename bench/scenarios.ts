import assert from "node:assert/strict";
import type { Call, Reply } from "./http";
import type { Scenario } from "./measure";

/** By how much Ticketee's median is to be the shorter. Writes change the data, and so come last. */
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

export function reading(call: Call, check: (reply: Reply) => void): Scenario {
  return { call: () => call, check };
}

/** Numbers its requests, and checks at the end that each has added one to what `stored` counts. */
export async function writing(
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

/** A ticket of the largest project, and a different one each time. */
export function ticketFor(number: number, tickets: number): number {
  return 1 + 2 * ((number * 7919) % Math.floor(tickets / 2));
}
