import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { milestoneSteps } from "@/db/schema";
import { replay } from "@/lib/core/journal";
import { NotFound } from "@/lib/platform/errors";
import { addDays } from "@/lib/platform/time/days";
import { today } from "@/lib/platform/time/format";
import { pastStatesOf } from "@/lib/tracker/states/past";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { randomHistory } from "@/test/milestones/random-history";
import { progressIn, replayedJournal, total } from "@/test/milestones/replayed";
import { getMilestoneWithProgress } from "../queries";
import { milestoneAt } from "./at-time";
import { burnUp } from "./burn-up";
import { CHANGE_KINDS, changesSince } from "./changes";
import { lookBack } from "./look-back";
import { recordSteps } from "./steps";

const SEEDS = (process.env.MILESTONE_SEEDS ?? "3,4").split(",").map(Number);
const kindsSeen = new Set<string>();

it.each(SEEDS)(
  "holds charts, looks back and changes to a replay of the journal (seed %i)",
  async (seed) => {
    const { milestones, tickets, readers } = await randomHistory(seed, 64);
    const journal = await replayedJournal();
    const history = journal.entries.filter(({ projectId }) => projectId !== null);

    for (const reader of readers) {
      const seen = await Promise.all(
        tickets.map((id) => getTicket(reader, id).catch(NotFound.ignore)),
      );
      const ids = tickets.filter((_, index) => seen[index]);
      const dayOf = ({ createdAt }) => today(createdAt.getTime(), reader.timeZone ?? "UTC");

      for (const id of milestones) {
        const present = await getMilestoneWithProgress(reader, id);
        const own = journal.about("milestone", id);
        const since = history.filter((entry) => entry.id >= own[0].id);
        const closing =
          present.closed &&
          own.findLast(({ lines }) => lines.some((line) => line.property === "closed"));
        const lastOn = (day: string) =>
          closing && dayOf(closing) === day
            ? closing.id
            : since.findLast((entry) => dayOf(entry) <= day).id;
        const { points, life } = await burnUp(reader, present);

        const days = [dayOf(own[0])];
        while (days.at(-1) < life.today) days.push(addDays(days.at(-1), 1));
        expect(points).toEqual(
          days
            .filter((day) => !closing || day <= dayOf(closing))
            .map((day) => ({ day, ...progressIn(journal.ticketsAt(ids, id, lastOn(day))) })),
        );

        for (const day of days)
          await checkLookBack(journal, reader, present, ids, day, lastOn(day));
        // Any time will do for the API, also one that entries have to the millisecond.
        for (const { createdAt: time } of since.filter((_, index) => index % 25 === 24)) {
          const upTo = since.findLast(({ createdAt }) => createdAt <= time).id;
          const past = await milestoneAt(reader, id, time);
          expect(past).toMatchObject(ownValues(own, upTo));
          expect(past.progress).toEqual(progressIn(journal.ticketsAt(ids, id, upTo)));
          await checkChanges(journal, reader, present, ids, time, upTo);
        }
      }
    }

    const steps = () =>
      db()
        .select()
        .from(milestoneSteps)
        .orderBy(sql`1, 3`);
    const kept = await steps();
    await db().delete(milestoneSteps);
    await recordSteps(db(), sql`true`);
    expect(await steps()).toEqual(kept);
  },
);

it("meets every kind of change in those histories", () => {
  expect(kindsSeen).toEqual(new Set(CHANGE_KINDS));
});

async function checkLookBack(journal, reader, present, ids, day: string, upTo: number) {
  const past = await lookBack(reader, present, { day });
  if ("problem" in past) throw new Error(`${day}: ${past.problem}`);
  const then = journal.ticketsAt(ids, present.id, upTo);
  expect(past.milestone).toMatchObject(ownValues(journal.about("milestone", present.id), upTo));
  expect(past.progress).toEqual(progressIn(then));
  const listed = past.states.flatMap(({ state, tickets }) =>
    tickets.map(({ id, estimate }) => `#${id} ${state.name} ${estimate}`),
  );
  expect(listed.toSorted()).toEqual(
    then.map(({ id, state, estimate }) => `#${id} ${state} ${estimate}`).toSorted(),
  );

  const expected = ids.flatMap((id) => journal.changesOf(id, present.id, upTo));
  for (const { kind, count, changes } of past.since) {
    const ofKind = newestFirst(expected.filter((change) => change.kind === kind));
    expect(count).toBe(ofKind.length);
    expect(changes.map(actual)).toEqual(
      ofKind.slice(0, 10).map((change) => asShown(change, reader)),
    );
    if (count > 0) kindsSeen.add(kind);
  }

  const { added, dropped, reestimated } = Object.fromEntries(
    past.since.map((group) => [group.kind, group]),
  );
  const held = (progress, measure) => total(Object.values(progress[measure]));
  expect(held(past.progress, "count") + added.count - dropped.count).toBe(
    held(present.progress, "count"),
  );
  expect(
    total([
      held(past.progress, "estimate"),
      added.estimate,
      -dropped.estimate,
      reestimated.estimate,
    ]),
  ).toBe(held(present.progress, "estimate"));
}

async function checkChanges(journal, reader, { id, projectId }, ids, time: Date, upTo: number) {
  const then = { moment: { time }, states: await pastStatesOf(projectId) };
  const { lists } = await changesSince(reader, id, then, [{ offset: 0, limit: 1000 }]);
  const expected = newestFirst(ids.flatMap((ticketId) => journal.changesOf(ticketId, id, upTo)));
  expect(lists[0].map(actual)).toEqual(expected.map((change) => asShown(change, reader)));
}

function ownValues(entries, upTo: number) {
  const { name, description, dueOn, closed } = replay(entries, upTo).values;
  return {
    name: name.value,
    description: description.value,
    dueOn: dueOn?.value ?? null,
    closed: Boolean(closed?.value),
  };
}

const newestFirst = (changes) =>
  changes.toSorted(
    (a, b) => b.entry.id - a.entry.id || b.ticketId - a.ticketId || a.kind.localeCompare(b.kind),
  );

const actual = ({ kind, ticket, at, by, oldEstimate, newEstimate }) => ({
  kind,
  ticketId: ticket.id,
  at,
  by,
  oldEstimate,
  newEstimate,
});

/** Only those who manage the project, of whom the readers have one, learn who changed a state. */
function asShown({ entry, ...change }, reader) {
  const known = entry.subject.type === "ticket" || reader.admin || reader.manages;
  return { ...change, at: entry.createdAt, by: known ? entry.actor : null };
}
