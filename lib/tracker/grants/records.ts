import type { Database } from "@/db/client";
import type { Grant } from "@/db/schema";
import type { Id } from "@/lib/platform/input/ids";
import { type Actor, system } from "@/lib/core/permissions";
import { type HolderRef, lockHolder } from "./holders";
import { getGrant } from "./queries";
import { type ManagedThing, lockManagedThing } from "./things";

/** Locks the thing and then the holder, as every change to access does, and reads the grant again. */
export async function lockGrant(
  tx: Database,
  actor: Actor,
  grantId: Id,
): Promise<{ grant: Grant; thing: ManagedThing }> {
  const seen = await getGrant(actor, grantId, tx);
  const thing = await lockManagedThing(tx, actor, seen);
  await lockHolder(tx, system, seen as HolderRef);
  return { thing, grant: await getGrant(actor, grantId, tx) };
}
