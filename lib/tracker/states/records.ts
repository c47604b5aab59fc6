import { and, ne, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type State, states } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

/**
 * Returns all states in order, under a lock. The rules for names, order and the default span
 * several rows, so verbs on states run one at a time.
 */
export async function lockStates(tx: Database): Promise<State[]> {
  await advisoryLock(tx, "states");
  return tx.select().from(states).orderBy(states.position, states.id);
}

export function pickState(all: State[], stateId: Id): State {
  const state = all.find(({ id }) => id === toId(stateId));
  if (!state) throw new NotFound("state");
  return state;
}

export async function checkStateNameFree(tx: Database, name: string, ownId = 0): Promise<void> {
  const same = and(sql`lower(${states.name}) = lower(${name})`, ne(states.id, ownId));
  if (await tx.$count(states, same)) throw new Invalid({ name: ["has already been taken"] });
}
