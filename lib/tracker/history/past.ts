import type { Past, PastMember } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { requesterAt } from "@/lib/tracker/contacts/past";
import { TICKET_FIELDS, type TicketValues } from "@/lib/tracker/fields/built-in";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import { OPTIONAL_FIELDS, type OptionalValues } from "@/lib/tracker/fields/optional";
import type { ShownFile } from "@/lib/tracker/files/shown";
import { type TicketDetails, getTicket } from "@/lib/tracker/tickets/queries";
import { type PastComments, commentsAt } from "./past-comments";
import { type EntryAtPoint, type Point, entryAt, replayTicket } from "./past-entries";
import { type PastValuesOf, pastValues } from "./past-fields";
import { filesAt } from "./past-files";
import { type PastCustomValues, customValuesAt } from "./past-values";

/** A record under the name that it had then. The id is null for one that the reader may not see. */
interface Named {
  id: number | null;
  name: string;
}

export interface PastTicket
  extends
    Pick<TicketDetails, "id" | "author" | "requester" | "createdAt">,
    PastValuesOf<TicketValues>,
    OptionalValues,
    PastCustomValues,
    PastComments {
  project: Named | null;
  deleted: boolean;
  files: ShownFile[];
  /** The other records that belonged to the ticket, by property. */
  members: Record<string, PastMember[]>;
  /** The last entry at that point. `earlier` and `later` are the ids of its neighbours. */
  entry: EntryAtPoint["entry"];
  earlier?: number;
  later?: number;
}

/** A ticket as it was just after an entry, or at a time. Read under today's rights. `before` picks a page of its comments. */
export async function ticketAt(
  reader: Actor,
  ticketId: Id,
  point: Point,
  before?: unknown,
): Promise<PastTicket> {
  const ticket = await getTicket(reader, ticketId);
  const found = await entryAt(reader, ticket.id, point);
  if (!found) throw new NotFound("ticket");
  const { entry, lastLinked, earlier, later } = found;

  const [past, comments] = await Promise.all([
    replayTicket(reader, ticket.id, entry.id),
    commentsAt(reader, ticket.id, lastLinked, toId(before)),
  ]);
  const { files = [], ...members } = past.members;
  const optional = pastValues(OPTIONAL_FIELDS, past, ticket) as OptionalValues;
  const then = { ticketId: ticket.id, entryId: entry.id, typeId: optional.type?.id ?? null };

  return {
    ...(pastValues(TICKET_FIELDS, past, ticket) as PastValuesOf<TicketValues>),
    ...(await customValuesAt(reader, then, past)),
    ...optional,
    estimateUnit: (past.values.estimate?.label as EstimateUnit | null) ?? ticket.estimateUnit,
    id: ticket.id,
    author: ticket.author,
    requester: await requesterAt(ticket, past),
    createdAt: ticket.createdAt,
    project: named(past.values.project, ticket.project),
    deleted: past.deleted,
    ...comments,
    files: (await filesAt(reader, files))(files),
    members,
    entry,
    earlier,
    later,
  };
}

function named(past: Past["values"][string] | undefined, present: Named | null): Named | null {
  if (!past) return present;
  return past.label === null ? null : { id: past.value as number | null, name: past.label };
}
