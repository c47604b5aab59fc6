import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type State, states, tickets } from "@/db/schema";
import { statement } from "@/db/statement";
import { type Actor, authorizeAdmin } from "@/lib/permissions";

export const stateSummary = {
  id: states.id,
  name: states.name,
  color: states.color,
  closed: states.closed,
};

export type StateSummary = Pick<State, keyof typeof stateSummary>;

export interface StateInUse extends StateSummary {
  isDefault: boolean;
  /** Those in the trash included, since they need a state to come back to. */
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
