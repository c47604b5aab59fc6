import { type Call, type Reply, send } from "./http";

/** One scenario on one product. */
export interface Scenario {
  call(): Call;
  /** Throws unless this is the right answer. */
  check(reply: Reply, call: Call): void;
  /** For a write: waits for its background work, and checks that every write was stored. */
  finish?(): Promise<void>;
  /** The plain list, for a scenario that may take only so much longer. */
  plain?: Scenario;
  /** How many times as long as `plain` it may take. */
  maxSlowdown?: number;
}

export interface Figures {
  p50: number;
  p95: number;
  rps: number;
}

const CONNECTIONS = 8;
const ROUNDS = 3;

/**
 * A turn lasts `seconds` and at least this many requests, so that slow scenarios get enough
 * samples.
 */
const MIN_REQUESTS = { warm: 8, serial: 5, concurrent: 2 * CONNECTIONS };

/** Times one scenario on each product. They take turns, so that any drift affects them equally. */
export async function measure(scenarios: Scenario[], seconds: number): Promise<Figures[]> {
  const samples = scenarios.map(() => ({ times: [] as number[], requests: 0, seconds: 0 }));
  await warmUp(scenarios, seconds);

  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, scenario] of scenarios.entries()) {
      const sum = samples[index]!;
      sum.times.push(...(await runTurn(scenario, 1, seconds, MIN_REQUESTS.serial)).times);
      const concurrent = await runTurn(scenario, CONNECTIONS, seconds, MIN_REQUESTS.concurrent);
      sum.requests += concurrent.times.length;
      sum.seconds += concurrent.seconds;
    }
  }
  return samples.map(({ times, requests, seconds }) => ({
    p50: percentile(times, 50),
    p95: percentile(times, 95),
    rps: requests / seconds,
  }));
}

export async function warmUp(scenarios: Scenario[], seconds: number): Promise<void> {
  for (const scenario of scenarios)
    await runTurn(scenario, CONNECTIONS, 2 * seconds, MIN_REQUESTS.warm);
}

export function percentile(values: number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1]!;
}

async function runTurn(
  scenario: Scenario,
  connections: number,
  seconds: number,
  minRequests: number,
): Promise<{ times: number[]; seconds: number }> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const times: number[] = [];
  let sent = 0;
  const sendRequests = async (): Promise<void> => {
    while (sent++ < minRequests || elapsed() < seconds) {
      const call = scenario.call();
      const reply = await send(call);
      scenario.check(reply, call);
      times.push(reply.ms);
    }
  };
  await Promise.all(Array.from({ length: connections }, sendRequests));
  await scenario.finish?.();
  return { times, seconds: elapsed() };
}
