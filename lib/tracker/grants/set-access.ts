import { and, inArray } from "drizzle-orm";
import { type Grant, grants } from "@/db/schema";
import { Conflict } from "@/lib/platform/errors";
import { parse, peek } from "@/lib/platform/input/parse";
import { mutation } from "@/lib/core/mutation";
import { outlasts, system } from "@/lib/core/permissions";
import { utcDay } from "@/lib/platform/time/days";
import { giveGrants } from "./give";
import { type HolderRef, givenTo, lockHolder, toHolder } from "./holders";
import { accessInput } from "./input";
import { grantJournal } from "./journal";
import { type ThingRef, lockManagedThing, onThing } from "./things";

/** Makes a holder's own grants on one thing exactly these. With no actions, it removes them. */
export const setAccess = mutation(
  async (tx, actor, thingRef: ThingRef, holderRef: HolderRef, input: unknown) => {
    const thing = await lockManagedThing(tx, actor, thingRef);
    const holder = toHolder(holderRef);
    const theirs = and(givenTo(holder), onThing(thing));
    // Someone whose grants here have lapsed is otherwise a stranger, but can still be renewed or removed.
    await lockHolder(tx, (await tx.$count(grants, theirs)) > 0 ? system : actor, holder);
    const held = await tx.select().from(grants).where(theirs);
    const { actions, expiresAt = null } = parse(accessInput, input);
    const base = peek(input, "base");
    checkStillHeld(peek(base, "actions"), held);

    // A form shows one day for grants that may end at different times. Left as it was, it changes none.
    const untouched =
      base !== undefined && peek(base, "expiresAt") === (expiresAt && utcDay(expiresAt));
    const expiryOf = (grant: Grant): Date | null =>
      untouched && outlasts(grant.expiresAt, new Date()) ? grant.expiresAt : expiresAt;

    // Giving comes first, while actors who are demoting themselves still hold their right.
    const lacking = actions.filter(
      (action) =>
        !held.some(
          (grant) => grant.action === action && !outlasts(expiryOf(grant), grant.expiresAt),
        ),
    );
    if (lacking.length > 0)
      await giveGrants(tx, actor, thing, holder, { actions: lacking, expiresAt });

    const unwanted = held.filter((grant) => !actions.some((action) => action === grant.action));
    await tx.journal.destroy(
      grantJournal,
      inArray(
        grants.id,
        unwanted.map(({ id }) => id),
      ),
    );
    for (const grant of held.filter((grant) => !unwanted.includes(grant))) {
      await tx.journal.update(grantJournal, grant.id, { expiresAt: expiryOf(grant) });
    }
    return thing;
  },
);

/** A form sends all the actions that it showed, so a stale one would revive what was taken since. */
function checkStillHeld(shown: unknown, held: Grant[]): void {
  if (!Array.isArray(shown)) return;
  const current = held.filter(({ expiresAt }) => outlasts(expiresAt, new Date()));
  if (current.length === shown.length && current.every(({ action }) => shown.includes(action)))
    return;
  throw new Conflict(
    "This access has changed since the page was opened. Reload it, and try again.",
  );
}
