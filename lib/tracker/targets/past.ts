import { type SQL, and, eq, inArray, isNull, ne, or } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { type Ticket, type Value, journalEntries, journalLines, states } from "@/db/schema";
import type { PublicEvent, Standing } from "./clock";

type Present = Pick<Ticket, "id" | "stateId" | "priority" | "createdAt">;

/** How a ticket began, and when it was closed, reopened, deleted, restored or given a priority. */
export interface Past {
  began: Pick<Standing, "closed" | "priority">;
  events: PublicEvent[];
}

interface Change {
  subjectId: number;
  at: Date;
  action: string;
  property: string | null;
  old: Value;
  new: Value;
}

/** Reads these tickets' pasts from the journal. A state counts as closed while it was so. */
export async function readPasts(tx: Database, present: Present[]): Promise<Map<number, Past>> {
  const ids = present.map(({ id }) => id);
  const changes = await readChanges(tx, "ticket", ids, ["state", "priority"]);
  const stateIds = [
    ...new Set([
      ...present.map(({ stateId }) => stateId),
      ...ofProperty([...changes.values()].flat(), "state").map(({ old }) => Number(old)),
    ]),
  ];
  const [stateChanges, closed] = await Promise.all([
    readChanges(tx, "state", stateIds, ["closed"]),
    tx
      .select({ id: states.id })
      .from(states)
      .where(and(isAmong(states.id, stateIds), states.closed)),
  ]);
  const stateOf = (id: number): StatePast => ({
    closed: closed.some((state) => state.id === id),
    changes: ofProperty(stateChanges.get(id) ?? [], "closed"),
  });
  return new Map(present.map((one) => [one.id, pastOf(one, changes.get(one.id)!, stateOf)]));
}

interface StatePast {
  closed: boolean;
  changes: Change[];
}

function pastOf(ticket: Present, changes: Change[], stateOf: (id: number) => StatePast): Past {
  const moves = ofProperty(changes, "state");
  const priorities = ofProperty(changes, "priority");
  const [opening, ...closings] = [ticket.createdAt, ...moves.map(({ at }) => at)].flatMap(
    (entered, index) => {
      const left = moves[index];
      return staysIn(stateOf(Number(left?.old ?? ticket.stateId)), entered, left?.at);
    },
  );
  const inTrash = changes.filter(({ action }) => action === "delete" || action === "restore");
  return {
    began: {
      closed: opening!.closed!,
      priority: (priorities[0]?.old ?? ticket.priority) as Ticket["priority"],
    },
    events: [
      ...closings,
      ...priorities.map((one) => ({ at: +one.at, priority: one.new as Ticket["priority"] })),
      ...inTrash.map(({ at, action }) => ({ at: +at, trashed: action === "delete" })),
    ],
  };
}

/** Whether a state was closed when a ticket entered it, and how that changed until the ticket left. */
function staysIn(state: StatePast, entered: Date, left: Date | undefined): PublicEvent[] {
  const later = state.changes.filter(({ at }) => at >= entered);
  const meanwhile = later.filter(({ at, action }) => action === "update" && (!left || at < left));
  return [
    { at: +entered, closed: later[0] ? later[0].old === true : state.closed },
    ...meanwhile.map((change) => ({ at: +change.at, closed: change.new === true })),
  ];
}

function ofProperty(changes: Change[], name: string): Change[] {
  return changes.filter(({ property }) => property === name);
}

/** Each record's deletions, restorations and changes to these properties, oldest first. */
async function readChanges(
  tx: Database,
  type: string,
  ids: number[],
  properties: string[],
): Promise<Map<number, Change[]>> {
  const { subjectType, subjectId, action, createdAt } = journalEntries;
  const { entryId, property, fieldId } = journalLines;
  const isWanted: SQL | undefined = and(inArray(property, properties), isNull(fieldId));
  const rows = await tx
    .select({
      subjectId,
      at: createdAt,
      action,
      property,
      old: journalLines.old,
      new: journalLines.new,
    })
    .from(journalEntries)
    .leftJoin(journalLines, and(eq(entryId, journalEntries.id), isWanted))
    .where(
      and(
        eq(subjectType, type),
        isAmong(subjectId, ids),
        inArray(action, ["update", "delete", "restore"]),
        or(isWanted, ne(action, "update")),
      ),
    )
    .orderBy(journalEntries.id);
  const byId = new Map<number, Change[]>(ids.map((id) => [id, []]));
  for (const row of rows) byId.get(row.subjectId)!.push(row);
  return byId;
}
