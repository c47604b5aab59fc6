import { and, inArray } from "drizzle-orm";
import { type Grant, grants } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { outlasts, system } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { parse, peek } from "@/lib/platform/input/parse";
import { utcDay } from "@/lib/platform/time/days";
import { giveGrants } from "./give";
import { type HolderRef, givenTo, lockHolder, toHolder } from "./holders";
import { accessInput } from "./input";
import { grantJournal } from "./journal";
import { type ThingRef, lockManagedThing, onThing } from "./things";

/**
 * Replaces a holder's direct grants on one project or ticket. An empty list of actions revokes them
 * all.
 */
export const setAccess = mutation(
  async (tx, actor, thingRef: ThingRef, holderRef: HolderRef, input: unknown) => {
    const thing = await lockManagedThing(tx, actor, thingRef);
    const holder = toHolder(holderRef);
    const holderGrants = and(givenTo(holder), onThing(thing));
    // The actor may no longer see a holder whose grants here have expired, but must still be able
    // to renew or remove those grants.
    await lockHolder(tx, (await tx.$count(grants, holderGrants)) > 0 ? system : actor, holder);
    const held = await tx.select().from(grants).where(holderGrants);
    const { actions, expiresAt = null } = parse(accessInput, input);
    const base = peek(input, "base");
    checkNotStale(peek(base, "actions"), held);

    // The form shows one expiry date for grants that may end at different times. If that date was
    // not edited, each unexpired grant keeps its own expiry.
    const expiryUnchanged =
      base !== undefined && peek(base, "expiresAt") === (expiresAt && utcDay(expiresAt));
    const expiryOf = (grant: Grant): Date | null =>
      expiryUnchanged && outlasts(grant.expiresAt, new Date()) ? grant.expiresAt : expiresAt;

    // Give before revoking: an actor who is demoting themselves still needs `manage` to give.
    const toGive = actions.filter(
      (action) =>
        !held.some(
          (grant) => grant.action === action && !outlasts(expiryOf(grant), grant.expiresAt),
        ),
    );
    if (toGive.length > 0)
      await giveGrants(tx, actor, thing, holder, { actions: toGive, expiresAt });

    const toRevoke = held.filter((grant) => !actions.some((action) => action === grant.action));
    await tx.journal.destroy(
      grantJournal,
      inArray(
        grants.id,
        toRevoke.map(({ id }) => id),
      ),
    );
    for (const grant of held.filter((grant) => !toRevoke.includes(grant))) {
      await tx.journal.update(grantJournal, grant.id, { expiresAt: expiryOf(grant) });
    }
    return thing;
  },
);

/**
 * Throws if the holder's actions differ from those that the form showed. A form submits all of its
 * actions, so a stale one would restore a revoked grant.
 */
function checkNotStale(shown: unknown, held: Grant[]): void {
  if (!Array.isArray(shown)) return;
  const current = held.filter(({ expiresAt }) => outlasts(expiresAt, new Date()));
  if (current.length === shown.length && current.every(({ action }) => shown.includes(action)))
    return;
  throw new Conflict(
    "This access has changed since the page was opened. Reload it, and try again.",
  );
}
