import { isDeepStrictEqual } from "node:util";
import { type SQL, and, eq, isNotNull, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import {
  type DeskTargets,
  type TargetName,
  deskTargets,
  projects,
  requests,
  targetWarnings,
  tickets,
} from "@/db/schema";
import { WorkingHours } from "@/lib/platform/time/working-hours";
import { UNSET } from "./input";
import { readPasts } from "./past";
import { isInTeam, readPublicComments } from "./public-comments";
import { type NewRow, rowOf } from "./row";

export const TICKETS_AT_ONCE = 200;

/**
 * Works out these tickets' rows in `requests` anew, and skips those that have nothing to do with a help
 * desk. The caller has locked or made the tickets. Call it after writing tickets without the listeners.
 */
export async function refreshRequests(
  tx: Database,
  ticketIds: number[],
  now = new Date(),
): Promise<void> {
  for (let start = 0; start < ticketIds.length; start += TICKETS_AT_ONCE) {
    await refreshSome(tx, ticketIds.slice(start, start + TICKETS_AT_ONCE), now);
  }
}

async function refreshSome(tx: Database, ticketIds: number[], now: Date): Promise<void> {
  const { id, projectId, createdAt, importedAt, requesterId, stateId, priority } = tickets;
  const found = await tx
    .select({
      ticket: { id, projectId, createdAt, importedAt, requesterId, stateId, priority },
      stored: requests,
      settings: deskTargets,
      publicAddress: projects.publicAddress,
      openedByTeam,
      warned: sql<TargetName[]>`array(select ${targetWarnings.target} from ${targetWarnings}
        where ${targetWarnings.ticketId} = ${id})`,
    })
    .from(tickets)
    .innerJoin(projects, eq(projects.id, projectId))
    .leftJoin(requests, eq(requests.id, id))
    .leftJoin(deskTargets, eq(deskTargets.id, projectId))
    .where(
      and(
        isAmong(id, ticketIds),
        or(isNotNull(projects.publicAddress), isNotNull(requesterId), isNotNull(requests.id)),
      ),
    );
  if (found.length === 0) return;

  const present = found.map(({ ticket }) => ticket);
  const comments = await readPublicComments(
    tx,
    present.map((ticket) => ticket.id),
  );
  const pasts = await readPasts(tx, present);
  const hoursOf = sharedHours();
  const changed = found.flatMap(({ settings, publicAddress, ...known }) => {
    const facts = {
      ...known,
      comments: comments.get(known.ticket.id)!,
      past: pasts.get(known.ticket.id)!,
      hours: hoursOf(settings),
      targets: settings && publicAddress !== null ? settings : undefined,
    };
    const row = rowOf(facts, +now);
    return isDeepStrictEqual(known.stored, { ...known.stored, ...row }) ? [] : [row];
  });
  if (changed.length > 0) await save(tx, changed);
}

/** It is judged once. Nobody waits on an imported ticket that has only its author's name. */
const openedByTeam: SQL<boolean> = sql`coalesce(${requests.openedByTeam}, case
  when ${tickets.authorId} is not null then ${isInTeam(tickets.authorId)}
  else ${tickets.contactId} is null and ${tickets.requesterId} is null end)`;

/** The tickets of a project share one `WorkingHours`, which remembers its zone's offsets. */
function sharedHours(): (settings: DeskTargets | null) => WorkingHours {
  const known = new Map<number | undefined, WorkingHours>();
  return (settings) => {
    if (!known.has(settings?.id)) known.set(settings?.id, new WorkingHours(settings ?? UNSET));
    return known.get(settings?.id)!;
  };
}

async function save(tx: Database, rows: NewRow[]): Promise<void> {
  const set = Object.keys(rows[0]!).map((name) => [
    name,
    sql.raw(`excluded.${name.replace(/[A-Z]/g, "_$&").toLowerCase()}`),
  ]);
  await tx
    .insert(requests)
    .values(rows)
    .onConflictDoUpdate({ target: requests.id, set: Object.fromEntries(set) });
}
