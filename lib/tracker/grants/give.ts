import { and } from "drizzle-orm";
import { type Grant, grants } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, authorizeGiving, outlasts } from "@/lib/core/permissions";
import { type Holder, givenTo } from "./holders";
import type { Access } from "./input";
import { grantJournal } from "./journal";
import { type ManagedThing, checkActions, onThing } from "./things";

/** Adds to what a locked holder has on a locked thing, and never shortens it. */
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
  const given: Grant[] = [];
  for (const action of new Set(actions)) {
    const grant = held.find((grant) => grant.action === action);
    if (!grant) {
      given.push(
        await tx.journal.create(grantJournal, { ...holder, thingType, thingId, action, expiresAt }),
      );
    } else if (outlasts(expiresAt, grant.expiresAt)) {
      given.push(await tx.journal.update(grantJournal, grant.id, { expiresAt }));
    } else {
      given.push(grant);
    }
  }
  return given;
}
