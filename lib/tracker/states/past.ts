import { type AnyColumn, type SQL, and, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type State, journalEntries, journalLines, states } from "@/db/schema";
import { type JournalEntry, readEntries, replay } from "@/lib/core/journal";
import { CATEGORIES, categoryFor, isClosed } from "./categories";
import { stateJournal } from "./journal";
import type { StateSummary } from "./queries";

/** A state as it was from an entry on. The first period has no entry, and reaches back without end. */
export interface Period {
  state: StateSummary;
  since?: { entryId: number; time: Date };
}

/** Each state's periods, oldest first, by its id. Deleted states are among them. */
export type PastStates = Map<number, Period[]>;

/** A point in history: just after all entries up to a time and, if it is given, up to an id. */
export interface Moment {
  time: Date;
  entryId?: number;
}

/** The history of the site's states and of a project's own. The caller must have checked who is asking. */
export function pastStatesOf(projectId: number): Promise<PastStates> {
  return readPast((_, project) => sql`(${project} is null or ${project} = ${projectId})`);
}

/** A state as it was at a time. It may have been changed or deleted since. */
export async function pastState(stateId: number, time: Date): Promise<StateSummary> {
  return stateAt(await readPast((id) => eq(id, stateId)), stateId, { time });
}

export function stateAt(past: PastStates, stateId: number, moment: Moment): StateSummary {
  return periodsFrom(past.get(stateId) ?? [], moment)[0]?.state ?? summary(stateId, []);
}

/** The period that was in force at a moment, and the later ones. */
export function periodsFrom(periods: Period[], { time, entryId = Infinity }: Moment): Period[] {
  return periods.slice(
    periods.findLastIndex(
      ({ since }) => !since || (since.time <= time && since.entryId <= entryId),
    ),
  );
}

async function readPast(which: (id: AnyColumn, project: AnyColumn) => SQL): Promise<PastStates> {
  const { subjectType, subjectId, projectId } = journalEntries;
  const [rows, entries] = await Promise.all([
    db().select().from(states).where(which(states.id, states.projectId)),
    readEntries(
      db(),
      and(
        eq(subjectType, stateJournal.type),
        which(subjectId, projectId),
        inArray(journalLines.property, ["name", "color", "closed", "category"]),
      ),
    ),
  ]);
  const ids = new Set([...rows, ...entries.map(({ subject }) => subject)].map(({ id }) => id));

  return new Map(
    [...ids].map((id) => {
      const own = entries.filter(({ subject }) => subject.id === id);
      const row = rows.find((state) => state.id === id);
      const created = own.find(({ action }) => action === "create")?.id ?? 0;
      const changes = own
        .filter(({ action }) => action === "update")
        .map((entry) => ({
          state: summary(id, own, entry.id, row),
          since: { entryId: entry.id, time: entry.createdAt },
        }));
      return [id, [{ state: summary(id, own, created, row) }, ...changes]];
    }),
  );
}

function summary(id: number, entries: JournalEntry[], upTo?: number, row?: State): StateSummary {
  const { values } = replay(entries, upTo);
  const closed = values.closed ? values.closed.value === true : (row?.closed ?? false);
  const category = CATEGORIES.find((one) => one === (values.category?.value ?? row?.category));
  // Entries from before there were categories say only whether it was closed.
  const fits = category && closed === isClosed(category);
  return {
    id,
    name: String(values.name?.value ?? row?.name ?? `State #${id}`),
    color: String(values.color?.value ?? row?.color ?? "#6b7280"),
    closed,
    category: fits ? category : categoryFor(closed),
  };
}
