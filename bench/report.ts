import type { Figures } from "./measure";
import { TARGETS, WRITES } from "./scenarios";

interface Result {
  ours: Figures;
  peer?: Figures;
  plain?: Figures;
  maxSlowdown?: number;
}

export type Results = Map<string, Result>;

/** Formats one scenario's line of the table, which is printed as soon as it is measured. */
export function line(name: string, { ours, peer, plain, maxSlowdown }: Result): string {
  const target = (TARGETS as Record<string, number>)[name]!;
  const own = [ours.p50, ours.p95, ours.rps].map(short);
  const comparison = peer && [
    ...[peer.p50, peer.rps].map(short),
    ratio(peer.p50 / ours.p50, target),
    ratio(ours.rps / peer.rps, WRITES.includes(name) ? 2 : 4),
  ];
  const cells = row(name, [...own, ...(comparison ?? [])]);
  if (!plain || !maxSlowdown) return cells;
  const slowdown = ours.p50 / plain.p50;
  const verdict = `${slowdown <= maxSlowdown ? "≤" : ">"} ${maxSlowdown}`;
  return `${cells}   ${slowdown.toFixed(2)}× the plain list's ${short(plain.p50)} ms, ${verdict}`;
}

export function heading(withPeer: boolean): string {
  const comparison = ["peer p50 ms", "peer req/s", "faster", "throughput"];
  return row("scenario", ["p50 ms", "p95 ms", "req/s", ...(withPeer ? comparison : [])]);
}

export function toJson(results: Results): string {
  const round = (value?: number): number | null => (value ? Number(value.toFixed(2)) : null);
  const figures = [...results].map(([name, { ours, peer, plain }]) => [
    name,
    {
      ours_p50_ms: round(ours.p50),
      peer_p50_ms: round(peer?.p50),
      ours_rps: round(ours.rps),
      peer_rps: round(peer?.rps),
      ...(plain && { plain_p50_ms: round(plain.p50) }),
    },
  ]);
  return `${JSON.stringify(Object.fromEntries(figures), null, 2)}\n`;
}

function ratio(value: number, target: number): string {
  return `${value.toFixed(1)}× ${value >= target ? "≥" : "<"} ${target}`;
}

function short(value: number): string {
  return value.toFixed(value < 100 ? 1 : 0);
}

function row(name: string, cells: string[]): string {
  return name.padEnd(26) + cells.map((cell) => cell.padStart(13)).join("");
}
