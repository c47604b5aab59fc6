import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Grant, grants } from "@/db/schema";
import { Invalid } from "@/lib/errors";
import type { Id } from "@/lib/input/ids";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import { type Actor, authorizeGiving, outlasts, system } from "@/lib/permissions";
import { giveGrants } from "./give";
import { type HolderRef, lockHolder } from "./holders";
import { grantJournal } from "./journal";
import { expiryInput, grantInput, thingInput } from "./single-input";
import { getGrant } from "./single-queries";
import { type ManagedThing, lockManagedThing } from "./things";

// The verbs for one grant at a time. The pages set all of a holder's at once.

/** Giving what is held already gives that grant, made longer if need be. */
export const createGrant = mutation(async (tx, actor, input: unknown) => {
  const thing = await lockManagedThing(tx, actor, parse(thingInput, input));
  const { userId, groupId, action, expiresAt } = parse(grantInput, input);
  if (!userId === !groupId) throw new Invalid({ userId: ["or group must be given, but not both"] });
  if (thing.thingType === "ticket" && action !== "view") {
    throw new Invalid({ action: ["on a ticket can only be view"] });
  }

  const holder = await lockHolder(tx, actor, userId ? { userId } : { groupId: groupId! });
  const [grant] = await giveGrants(tx, actor, thing, holder, { actions: [action], expiresAt });
  return { id: grant!.id };
});

export const changeGrantExpiry = mutation(async (tx, actor, grantId: Id, input: unknown) => {
  const { grant, thing } = await lockGrant(tx, actor, grantId);
  const { expiresAt = grant.expiresAt } = parse(expiryInput, input);
  if (outlasts(expiresAt, grant.expiresAt))
    await authorizeGiving(tx, actor, thing.projectId, expiresAt);
  return tx.journal.update(grantJournal, grant.id, { expiresAt });
});

export const revokeGrant = mutation(async (tx, actor, grantId: Id) => {
  const { grant } = await lockGrant(tx, actor, grantId);
  await tx.journal.destroy(grantJournal, eq(grants.id, grant.id));
});

/** Locks the thing and then the holder, as every change to access does, and reads the grant again. */
async function lockGrant(
  tx: Database,
  actor: Actor,
  grantId: Id,
): Promise<{ grant: Grant; thing: ManagedThing }> {
  const seen = await getGrant(actor, grantId, tx);
  const thing = await lockManagedThing(tx, actor, seen);
  await lockHolder(tx, system, seen as HolderRef);
  return { thing, grant: await getGrant(actor, grantId, tx) };
}
