import type { Database } from "@/db/client";
import type { Grant } from "@/db/schema";
import { type Actor, system } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { type HolderRef, lockHolder } from "./holders";
import { getGrant } from "./queries";
import { type ManagedThing, lockManagedThing } from "./things";

/**
 * Locks a grant's thing and then its holder, in the order that every change to access uses, and
 * then reads the grant again.
 */
export async function lockGrant(
  tx: Database,
  actor: Actor,
  grantId: Id,
): Promise<{ grant: Grant; thing: ManagedThing }> {
  const unlocked = await getGrant(actor, grantId, tx);
  const thing = await lockManagedThing(tx, actor, unlocked);
  await lockHolder(tx, system, unlocked as HolderRef);
  return { thing, grant: await getGrant(actor, grantId, tx) };
}
