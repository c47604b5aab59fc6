import { db } from "@/db/client";
import { type JournalEntry, readEntries, replay } from "@/lib/core/journal";

// A milestone's history by the plainest means: every record is replayed from its start for every entry.

type Standing = { stateId: number; state: string; outcome: string; estimate: number | null };

export async function replayedJournal() {
  const entries = await readEntries(db(), undefined);
  const subjects = new Map<string, JournalEntry[]>();
  const about = (type: string, id: number) => subjects.get(`${type} ${id}`) ?? [];
  for (const entry of entries) {
    const { type, id } = entry.subject;
    subjects.set(`${type} ${id}`, [...about(type, id), entry]);
  }

  /** How a ticket stood in a milestone after an entry. Undefined if it was not in it. */
  const standing = (ticketId: number, milestoneId: number, upTo: number): Standing | undefined => {
    const { values, deleted } = replay(about("ticket", ticketId), upTo);
    if (deleted || values.milestone?.value !== milestoneId) return undefined;
    const stateId = Number(values.state.value);
    const own = about("state", stateId);
    // The site's states were made just now, and not at the start of the history.
    const state = replay(own, Math.max(upTo, own[0].id)).values;
    return {
      stateId,
      state: String(state.name.value),
      outcome: state.closed.value ? String(state.category.value) : "open",
      estimate: (values.estimate?.value ?? null) as number | null,
    };
  };

  const ticketsAt = (ticketIds: number[], milestoneId: number, upTo: number) =>
    ticketIds.flatMap((id) => {
      const found = standing(id, milestoneId, upTo);
      return found ? { id, ...found } : [];
    });

  /** Follows a ticket entry by entry from `upTo`, and notes the entry that made each difference. */
  const changesOf = (ticketId: number, milestoneId: number, upTo: number) => {
    let first = standing(ticketId, milestoneId, upTo);
    let last = first;
    let inside = Boolean(first);
    const made: Record<string, JournalEntry> = {};
    for (const entry of entries.filter(({ id }) => id > upTo)) {
      if (entry.subject.type !== "state" && !about("ticket", ticketId).includes(entry)) continue;
      const now = standing(ticketId, milestoneId, entry.id);
      if (inside && !now) made.dropped = entry;
      if (now && !first) [first, last, made.added] = [now, now, entry];
      if (now && now.outcome !== last.outcome) made.outcome = entry;
      if (now && now.estimate !== last.estimate) made.estimate = entry;
      [inside, last] = [Boolean(now), now ?? last];
    }
    if (!first) return [];
    const kind = { done: "finished", open: "reopened", cancelled: "cancelled" }[last.outcome];
    const changes = {
      added: made.added,
      dropped: !inside && made.dropped,
      [kind]: first.outcome !== last.outcome && made.outcome,
      reestimated: first.estimate !== last.estimate && made.estimate,
    };
    return Object.entries(changes).flatMap(([name, entry]) =>
      entry
        ? { kind: name, ticketId, entry, oldEstimate: first.estimate, newEstimate: last.estimate }
        : [],
    );
  };

  return { entries, about, ticketsAt, changesOf };
}

export const total = (amounts: (number | null)[]) =>
  Number(amounts.reduce((sum, amount) => sum + amount, 0).toFixed(2)) + 0;

export function progressIn(tickets: Standing[]) {
  const by = (measure: (some: Standing[]) => number) =>
    Object.fromEntries(
      ["open", "done", "cancelled"].map((name) => [
        name,
        measure(tickets.filter(({ outcome }) => outcome === name)),
      ]),
    );
  return {
    count: by(({ length }) => length),
    estimate: by((some) => total(some.map(({ estimate }) => estimate))),
    unestimated: tickets.filter((one) => one.estimate === null && one.outcome !== "cancelled")
      .length,
  };
}
