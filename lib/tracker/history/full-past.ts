import { type SQL, and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import { about } from "@/lib/core/journal";
import { type Actor, mayKnowOfLine, namesLinkedTicket, system } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { foldCase } from "@/lib/platform/text/fold";
import { wasInUse } from "@/lib/tracker/milestones/history/as-it-was";
import { familyAt } from "@/lib/tracker/relations/past";
import { pastState } from "@/lib/tracker/states/past";
import { type FullTicket, getFullTicket } from "@/lib/tracker/tickets/full";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { spentMinutesAt } from "@/lib/tracker/time/past";
import { type PastTicket, ticketAt } from "./past";
import { replayTicket } from "./past-entries";

type Meaning = Pick<FullTicket["state"], "closed" | "category">;

export interface FullPastTicket
  extends Omit<FullTicket, "projectId" | "state" | "tags">, Pick<PastTicket, "tags" | "files"> {
  state: PastTicket["state"] & Meaning;
  /** Null if the ticket was then in a project that the reader cannot see. */
  projectId: number | null;
}

/**
 * A ticket as it was at a time, in the shape of a `FullTicket`. Not found if it was then in the
 * trash.
 */
export async function fullTicketAt(
  reader: Actor,
  ticketId: Id,
  time: Date,
): Promise<FullPastTicket> {
  const [present, past] = await Promise.all([
    getFullTicket(reader, ticketId),
    ticketAt(reader, ticketId, { time }),
  ]);
  if (past.deleted) throw new NotFound("ticket");

  const [later, unfiltered, family] = await Promise.all([
    changesAround(reader, present.id, past.entry.id),
    replayTicket(system, present.id, past.entry.id),
    familyAt(reader, present.id, time),
  ]);
  const projectThen = unfiltered.values.project?.value ?? present.projectId;
  const stateThen = Number(unfiltered.values.state?.value ?? present.state.id);
  const { closed, category } = await pastState(stateThen, time);
  const children = { open: 0, closed: 0 };
  for (const { stateId, count } of family.childStates)
    children[(await pastState(stateId, time)).closed ? "closed" : "open"] += count;
  const { milestone } = past;

  return {
    ...past,
    milestone: milestone?.id && !(await wasInUse(milestone.id, { time })) ? null : milestone,
    dayKeys: past.customFields.flatMap(({ kind, custom }) => (kind === "date" ? custom.key : [])),
    parentId: family.parentId,
    children,
    spentMinutes:
      present.spentMinutes === null ? null : await spentMinutesAt(present.id, past.entry.id),
    targets: null,
    oldKey: present.oldKey,
    imported: present.imported,
    projectId: projectThen === present.projectId ? projectThen : (past.project?.id ?? null),
    state: { ...past.state, closed, category },
    tags: past.tags.toSorted((a, b) => (foldCase(a.name) < foldCase(b.name) ? -1 : 1)),
    version: Math.max(1, present.version - later.versions),
    updatedAt: later.entries === 0 ? present.updatedAt : later.lastChange,
  };
}

/**
 * Counts the later changes that the reader knows of, and those of them that raised their version. It also
 * gives the time of the last one before those. A link changes neither of its tickets.
 */
async function changesAround(
  reader: Actor,
  ticketId: number,
  entryId: number,
): Promise<{ entries: number; versions: number; lastChange: Date }> {
  const { id, action, createdAt } = journalEntries;
  const anyLine = (test: SQL): SQL => sql`(select bool_or(${test} and not ${namesLinkedTicket})
    from ${journalLines} where ${and(eq(journalLines.entryId, id), mayKnowOfLine(reader))})`;
  const isChange = sql`${about(ticketJournal, ticketId)}
    and (${action} not in ('update', 'erase') or ${anyLine(sql`true`)})`;
  const raisedVersion = sql`${action} in ('delete', 'restore')
    or ${anyLine(sql`kind <> 'attachment' and property not in ('comments', 'time', 'copies', 'link')`)}`;
  const [row] = await db().execute<{ entries: number; versions: number; time: string }>(sql`
    select count(*)::integer as entries, count(*) filter (where ${raisedVersion})::integer as versions,
      (select extract(epoch from ${createdAt}) * 1000 from ${journalEntries}
        where ${isChange} and ${id} <= ${entryId} order by ${id} + 0 desc limit 1) as time
    from ${journalEntries} where ${isChange} and ${id} > ${entryId}`);
  return { ...row!, lastChange: new Date(Number(row!.time)) };
}
