import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type State, states } from "@/db/schema";
import { NotFound } from "@/lib/errors";
import { type Id, toId } from "@/lib/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/input/slice";

// States with all their fields, for scripts. They belong to the whole installation, and are no secret.

export async function getFullState(stateId: Id): Promise<State> {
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
