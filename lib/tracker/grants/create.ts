import { mutation } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { giveGrants } from "./give";
import { lockHolder } from "./holders";
import { grantInput, thingInput } from "./input";
import { lockManagedThing } from "./things";

/** Creates a grant. If the holder already has it, that grant is returned, extended if needed. */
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
