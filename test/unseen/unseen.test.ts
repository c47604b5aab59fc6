import { expect, it, vi } from "vitest";
import { OUTWARD_MARKER } from "@/lib/channels/inbound/marker";
import { INBOX } from "@/test/inbound";
import { SECRET } from "./actions";
import { withoutGaps } from "./clock";
import { type Seen, play } from "./play";

const SEEDS = (process.env.UNSEEN_SEEDS ?? "1").split(",").map(Number);

it.each(SEEDS)(
  "shows clients the same with and without internal parts and hidden tickets (seed %i)",
  async (seed) => {
    vi.stubEnv("WEBHOOK_ALLOW", "127.0.0.1").stubEnv("MAIL_INBOX", INBOX);
    const full = await play(seed);
    const found = await full.world.agent.api("GET", `tickets?search=${SECRET}`);
    expect(found.length, "the team finds what is internal").toBeGreaterThan(0);
    const bare = await play(seed, full.paths);

    const [seen, expected] = [comparable(full.seen, bare.seen), comparable(bare.seen, full.seen)];
    const differing = Object.keys({ ...seen, ...expected }).filter(
      (key) => seen[key] !== expected[key],
    );
    for (const key of differing.slice(0, 5))
      expect.soft(lines(seen[key]), key).toEqual(lines(expected[key]));
    expect(differing).toEqual([]);

    // The comparison would also hold if clients got nothing at all.
    expect(Object.keys(seen).filter((key) => /^(401|429|5\d\d)\n/.test(seen[key]))).toEqual([]);
    for (const key of [
      "webhook",
      "reporter: mail",
      "reporter: inbox",
      "requester: mail",
      "requester: page",
      "contractor: CSV export undefined",
    ])
      expect(seen[key], key).toMatch(/printer/i);
    for (const part of ["(outside) commented", OUTWARD_MARKER])
      expect(seen["reporter: mail"]).toContain(part);
    expect(seen["contractor: inbox"]).toContain("closed the last blocker");
    expect(seen[`contractor: links ${full.world.tickets[0]}`]).toContain("Printer paper");
    expect(seen[`contractor: milestone ${full.world.planning.milestones[1]}`]).toContain(
      "Printer stand",
    );
  },
  300_000,
);

/** Closes the gaps in ids. An ETag is left out only where it is the digest of a text with a gap. */
function comparable(seen: Seen, other: Seen) {
  const result: Record<string, string> = {};
  for (const [key, text] of [...seen].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const name = withoutGaps(key);
    if (name !== key && text.startsWith("404")) continue;
    const ids = (answer = "") => String(answer.match(/\b1000\d{6}\b/g));
    const hasGap = name !== key || ids(text) !== ids(other.get(key));
    const closed = withoutGaps(hasGap ? text.replace(/^etag: .*$/m, "") : text);
    result[name] = (result[name] ?? "") + closed;
  }
  return result;
}

const lines = (text = "") => text.replaceAll(',"', ',\n"');
