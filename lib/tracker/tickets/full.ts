import { and, eq, sql } from "drizzle-orm";
import { idList, inOrderOf, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type Ticket, states, tickets } from "@/db/schema";
import {
  type Actor,
  lastChange,
  ticketVersion,
  ticketVisibleTo,
  statementForViewer,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import type { Slice, Sliced } from "@/lib/platform/input/slice";
import { type Requester, requesterColumn } from "@/lib/tracker/contacts/columns";
import { TICKET_FIELDS, type TicketValues } from "@/lib/tracker/fields/built-in";
import { fieldColumns, typeColumn } from "@/lib/tracker/fields/columns";
import { customValues } from "@/lib/tracker/fields/custom-values";
import type { CustomValues, TicketType, Values } from "@/lib/tracker/fields/field";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { dayKeys } from "@/lib/tracker/fields/values/described";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { type ChildCounts, childCounts, parentId } from "@/lib/tracker/relations/columns";
import { compileSearch } from "@/lib/tracker/search/compile";
import { countLimit, countUpTo } from "@/lib/tracker/search/counts";
import { resultIds } from "@/lib/tracker/search/results";
import { type ShownTargets, ticketTargets } from "@/lib/tracker/targets/column";
import { spentMinutes } from "@/lib/tracker/time/columns";
import type { Imported, Named } from "./imported";
import { originColumns } from "./origin";

// These queries serve the API. They return all of a ticket's fields, and only the id of its
// project.

const ownColumns = {
  id: tickets.id,
  projectId: tickets.projectId,
  oldKey: tickets.oldKey,
  createdAt: tickets.createdAt,
};

export interface FullTicket
  extends Pick<Ticket, keyof typeof ownColumns | "version" | "updatedAt">, TicketValues {
  type: Pick<TicketType, "id" | "name"> | null;
  milestone: Values["milestone"];
  estimate: Values["estimate"];
  fields: CustomValues;
  /** The keys of the date fields, whose values look like any text. */
  dayKeys: string[];
  parentId: number | null;
  children: ChildCounts;
  /** Null without `view internal`. */
  spentMinutes: number | null;
  author: Named | null;
  requester: Requester | null;
  imported: Imported | null;
  targets: ShownTargets | null;
}

export async function getFullTicket(actor: Actor, ticketId: Id): Promise<FullTicket> {
  const [ticket] = await read(actor, [toId(ticketId)]);
  if (!ticket) throw new NotFound("ticket");
  return ticket;
}

/** A slice of a search's results, in one project or in all of them. Throws `BadSearch`. */
export async function sliceTickets(
  actor: Actor,
  request: { projectId?: Id; search?: string },
  { offset, limit }: Slice,
): Promise<Sliced<FullTicket>> {
  const projectId = request.projectId === undefined ? undefined : toId(request.projectId);
  const search = await compileSearch(actor, { ...request, projectId });
  const counting = countUpTo(search.where, countLimit(search));
  const reading = resultIds(search, offset, limit + 1).then(async (found) => {
    // A hidden project gives no results, so check that the project is visible only if there are
    // none.
    if (found.length === 0 && projectId !== undefined) await getStoredProject(actor, projectId);
    const ids = found.slice(0, limit);
    const rows = ids.length > 0 ? await read(actor, ids) : [];
    return { rows: inOrderOf(ids, rows), more: found.length > limit };
  });
  const [counted, { rows, more }] = await Promise.all([counting, reading]);
  const isLastSlice = !more && rows.length > 0;
  return {
    rows,
    more,
    total: isLastSlice ? offset + rows.length : counted.more ? undefined : counted.count,
  };
}

function read(actor: Actor, ids: number[]): Promise<FullTicket[]> {
  return readFull(actor, { ids: idList(ids) });
}

const readFull = statementForViewer((viewer) =>
  db()
    .select({
      ...ownColumns,
      version: ticketVersion(viewer),
      updatedAt: lastChange(viewer),
      ...fieldColumns(TICKET_FIELDS),
      type: typeColumn,
      ...fieldColumns(PLANNING_FIELDS),
      fields: customValues(viewer),
      dayKeys: dayKeys(viewer),
      parentId: parentId(viewer),
      children: childCounts(viewer),
      spentMinutes: spentMinutes(viewer),
      targets: ticketTargets(viewer),
      requester: requesterColumn(viewer),
      ...originColumns,
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(and(isAmong(tickets.id, sql.placeholder("ids")), ticketVisibleTo(viewer))),
);
