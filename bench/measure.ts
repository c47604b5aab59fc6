import { type Call, type Reply, send } from "./http";

/** One scenario on one product. */
export interface Scenario {
  call(): Call;
  /** Throws unless this is the right answer. */
  check(reply: Reply, call: Call): void;
  /** For a write: waits for the work that it has put off, and checks that all of it is stored. */
  finish?(): Promise<void>;
}

export interface Figures {
  p50: number;
  p95: number;
  rps: number;
}

const CONNECTIONS = 8;
const ROUNDS = 3;

/** A spell lasts `seconds` and at least so many requests, so that a slow answer is sampled too. */
const FEWEST = { warm: 8, alone: 5, together: 2 * CONNECTIONS };

/** Times the same scenario on each product, taking turns, so that any drift falls on all alike. */
export async function measure(sides: Scenario[], seconds: number): Promise<Figures[]> {
  const taken = sides.map(() => ({ times: [] as number[], requests: 0, seconds: 0 }));
  await warmUp(sides, seconds);

  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, side] of sides.entries()) {
      const sum = taken[index]!;
      sum.times.push(...(await spell(side, 1, seconds, FEWEST.alone)).times);
      const together = await spell(side, CONNECTIONS, seconds, FEWEST.together);
      sum.requests += together.times.length;
      sum.seconds += together.seconds;
    }
  }
  return taken.map(({ times, requests, seconds }) => ({
    p50: percentile(times, 50),
    p95: percentile(times, 95),
    rps: requests / seconds,
  }));
}

export async function warmUp(sides: Scenario[], seconds: number): Promise<void> {
  for (const side of sides) await spell(side, CONNECTIONS, 2 * seconds, FEWEST.warm);
}

export function percentile(values: number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1]!;
}

async function spell(
  scenario: Scenario,
  connections: number,
  seconds: number,
  fewest: number,
): Promise<{ times: number[]; seconds: number }> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const times: number[] = [];
  let sent = 0;
  const keepAsking = async (): Promise<void> => {
    while (sent++ < fewest || elapsed() < seconds) {
      const call = scenario.call();
      const reply = await send(call);
      scenario.check(reply, call);
      times.push(reply.ms);
    }
  };
  await Promise.all(Array.from({ length: connections }, keepAsking));
  await scenario.finish?.();
  return { times, seconds: elapsed() };
}
