import { and } from "drizzle-orm";
import { type Grant, grants } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, authorizeGiving, outlasts } from "@/lib/core/permissions";
import { type Holder, givenTo } from "./holders";
import type { Access } from "./input";
import { grantJournal } from "./journal";
import { type ManagedThing, checkActions, onThing } from "./things";

/**
 * Gives a holder these actions on a thing; the caller has locked both. An existing grant may be
 * extended, but is never shortened.
 */
export async function giveGrants(
  tx: Tx,
  giver: Actor,
  thing: ManagedThing,
  holder: Holder,
  { actions, expiresAt = null }: Access,
): Promise<Grant[]> {
  checkActions(thing, actions);
  await authorizeGiving(tx, giver, thing.projectId, expiresAt);

  const { thingType, thingId } = thing;
  const held = await tx
    .select()
    .from(grants)
    .where(and(givenTo(holder), onThing(thing)));
  const result: Grant[] = [];
  for (const action of new Set(actions)) {
    const grant = held.find((grant) => grant.action === action);
    if (!grant) {
      result.push(
        await tx.journal.create(grantJournal, { ...holder, thingType, thingId, action, expiresAt }),
      );
    } else if (outlasts(expiresAt, grant.expiresAt)) {
      result.push(await tx.journal.update(grantJournal, grant.id, { expiresAt }));
    } else {
      result.push(grant);
    }
  }
  return result;
}
