import { type SQL, and, eq, isNull, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { contacts, projects, tickets } from "@/db/schema";
import { REQUESTER_HEADINGS } from "@/lib/channels/import/words/contacts";
import {
  type Actor,
  projectVisibleTo,
  seesInternal,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import type { Cell } from "./fields";
import type { ExportedTicket } from "./rows";

/** Whether an export has requesters, and whether the reader may know the address of any. */
export type DeskUse = { requesters: boolean; addresses: boolean };

type Column = [heading: string, cell: (ticket: ExportedTicket) => Cell];

/** What a project uses, whatever the search finds in it. Across projects, what the tickets found use. */
export async function deskUse(
  actor: Actor,
  found: SQL | undefined,
  projectId: number | undefined,
): Promise<DeskUse> {
  const scope =
    projectId === undefined ? found : and(eq(tickets.projectId, projectId), ticketVisibleTo(actor));
  const used = (inProject: SQL, onTicket?: SQL): SQL => sql`
    exists (select from ${projects} where ${projects.id} = ${projectId ?? null}
      and ${projects.publicAddress} is not null and ${inProject})
    or exists (select from ${tickets} where ${tickets.requesterId} is not null
      and ${tickets.id} in (select ${contacts.ticketId} from ${contacts})
      and ${and(sql`true`, scope, onTicket)})`;
  const [use] = await db().execute<DeskUse>(sql`select
    ${used(projectVisibleTo(actor))} as requesters,
    ${used(projectVisibleTo(actor, "view internal"), seesInternal(actor))} as addresses`);
  return use!;
}

export function requesterColumns({ requesters, addresses }: DeskUse): Column[] {
  const columns: Column[] = [];
  if (requesters) columns.push([REQUESTER_HEADINGS.name, ({ requester }) => requester?.name]);
  if (addresses) columns.push([REQUESTER_HEADINGS.address, ({ requester }) => requester?.email]);
  return columns;
}

/** Returns the function that gives a ticket's `requester`, and for the team its `copies` if it has any. */
export async function contactsJson(
  actor: Actor,
  use: DeskUse,
  ids: number[],
): Promise<(ticket: ExportedTicket) => object> {
  const rows = await db()
    .select({ ticketId: contacts.ticketId, name: contacts.name, email: contacts.email })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(
      and(
        isAmong(contacts.ticketId, ids),
        isNull(contacts.deletedAt),
        sql`${contacts.id} is distinct from ${tickets.requesterId}`,
        seesInternal(actor),
      ),
    )
    .orderBy(contacts.id);
  return ({ id, requester }) => {
    const copies = rows.flatMap(({ ticketId, ...person }) => (ticketId === id ? person : []));
    return { ...(use.requesters && { requester }), ...(copies.length > 0 && { copies }) };
  };
}
