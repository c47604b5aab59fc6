import { type AnyColumn, type SQL, and, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Ticket, comments, contacts, projects, states, tickets, users } from "@/db/schema";
import {
  type Actor,
  lastChange,
  commentVisibleTo,
  contactAddressFor,
  projectVisibleTo,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { type Requester, requesterColumn } from "@/lib/tracker/contacts/columns";
import { TICKET_FIELDS, type TicketValues } from "@/lib/tracker/fields/built-in";
import { fieldColumns, authorColumn, typeColumn } from "@/lib/tracker/fields/columns";
import { customValues } from "@/lib/tracker/fields/custom-values";
import type { CustomValues, Values } from "@/lib/tracker/fields/field";
import { markedName } from "@/lib/tracker/requests/mark";
import type { Search } from "@/lib/tracker/search/compile";
import { type Imported, importOf } from "@/lib/tracker/tickets/imported";

export interface Written {
  /** An outsider's name has its mark. */
  author: Values["person"];
  /** Set if the author is an outsider. Only the team gets their address. */
  outsider: { email: string | null } | null;
}

export interface ExportedTicket
  extends
    Pick<Ticket, "id" | "projectId" | "typeId" | "oldKey" | "createdAt" | "updatedAt">,
    TicketValues,
    Written {
  /** The last change that everyone knows of. */
  publicUpdatedAt: Date;
  type: Values["type"];
  fields: CustomValues;
  requester: Requester | null;
  imported: Imported | null;
  /** The project's name. Null for a guest, who can see the ticket but not its project. */
  project: string | null;
}

export interface ExportedComment extends Written {
  id: number;
  ticketId: number;
  text: string;
  internal: boolean;
  imported: Imported | null;
  createdAt: Date;
}

/**
 * Yields a search's tickets in batches. Only their ids are kept between batches, so a slow download
 * holds no database connection, and each batch is checked against the actor's current grants.
 */
export async function* ticketBatches(
  actor: Actor,
  { where, order }: Pick<Search, "where" | "order">,
  size: number,
): AsyncGenerator<ExportedTicket[]> {
  const found = db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(where)
    .orderBy(...order);
  const [all] = await db().execute<{ ids: number[] }>(sql`select to_json(array${found}) as ids`);

  for (let start = 0; start < all!.ids.length; start += size) {
    const ids = all!.ids.slice(start, start + size);
    const rows = await db()
      .select({
        id: tickets.id,
        projectId: tickets.projectId,
        typeId: tickets.typeId,
        oldKey: tickets.oldKey,
        createdAt: tickets.createdAt,
        updatedAt: lastChange(actor),
        publicUpdatedAt: tickets.updatedAt,
        type: typeColumn,
        fields: customValues(actor, { withEmail: actor.admin }),
        ...fieldColumns(TICKET_FIELDS, { withEmail: actor.admin }),
        author: authorColumn({ withEmail: actor.admin }),
        outsider: outsiderColumn(actor, tickets.contactId),
        requester: requesterColumn(actor),
        imported: importOf(tickets),
        project: projects.name,
      })
      .from(tickets)
      .innerJoin(states, eq(states.id, tickets.stateId))
      .leftJoin(projects, and(eq(projects.id, tickets.projectId), projectVisibleTo(actor)))
      .where(and(inArray(tickets.id, ids), ticketVisibleTo(actor)));
    const byId = new Map(rows.map((row) => [row.id, row]));
    // An import matches authors to accounts by name, so an outsider's keeps its mark.
    for (const { author } of rows) if (author) author.name = markedName(author);
    yield ids.flatMap((id) => byId.get(id) ?? []);
  }
}

export async function commentsOn(actor: Actor, ticketIds: number[]): Promise<ExportedComment[]> {
  const rows = await db()
    .select({
      comment: comments,
      author: { id: users.id, name: users.name, email: users.email },
      named: COMMENT.shown.author,
      outsider: outsiderColumn(actor, comments.contactId),
      imported: importOf(comments),
    })
    .from(comments)
    .innerJoin(tickets, eq(tickets.id, comments.ticketId))
    .leftJoin(users, eq(users.id, comments.authorId))
    .where(and(inArray(comments.ticketId, ticketIds), commentVisibleTo(actor)))
    .orderBy(comments.ticketId, comments.id);
  return rows.map(
    ({
      comment: { id, ticketId, text, internal, createdAt },
      author,
      named,
      outsider,
      imported,
    }) => ({
      id,
      ticketId,
      text,
      internal,
      author: author
        ? { ...author, email: actor.admin ? author.email : null }
        : named && { id: null, name: markedName(named) },
      outsider,
      imported,
      createdAt,
    }),
  );
}

function outsiderColumn(actor: Actor, contactId: AnyColumn): SQL<Written["outsider"]> {
  return sql`${sql`(select json_build_object('email', ${contactAddressFor(actor)})
    from ${contacts} where ${contacts.id} = ${contactId})`}`;
}
