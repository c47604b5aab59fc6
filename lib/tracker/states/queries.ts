import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type State, states, tickets } from "@/db/schema";
import { statement } from "@/db/statement";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";

export const stateSummary = {
  id: states.id,
  name: states.name,
  color: states.color,
  closed: states.closed,
};

export type StateSummary = Pick<State, keyof typeof stateSummary>;

export interface StateInUse extends StateSummary {
  isDefault: boolean;
  /**
   * The number of tickets in this state. It includes the trash, as a restored ticket needs a state.
   */
  tickets: number;
}

/** States belong to the whole installation, so anyone who is signed in may list them. */
export const listStates: () => Promise<StateSummary[]> = statement(() =>
  db().select(stateSummary).from(states).orderBy(states.position, states.id),
);

export async function listStatesInUse(actor: Actor): Promise<StateInUse[]> {
  authorizeAdmin(actor);
  return db()
    .select({
      ...stateSummary,
      isDefault: states.isDefault,
      tickets: db().$count(tickets, eq(tickets.stateId, states.id)),
    })
    .from(states)
    .orderBy(states.position, states.id);
}

export async function getState(stateId: Id): Promise<State> {
  const [state] = await db()
    .select()
    .from(states)
    .where(eq(states.id, toId(stateId)));
  if (!state) throw new NotFound("state");
  return state;
}

export function sliceStates(slice: Slice): Promise<Sliced<State>> {
  const query = db().select().from(states).orderBy(states.position, states.id);
  return readSlice(slice, query, () => db().$count(states));
}
