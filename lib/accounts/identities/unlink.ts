import { eq } from "drizzle-orm";
import { identities } from "@/db/schema";
import { lockOwnAccount } from "@/lib/accounts/users/records";
import { mutation } from "@/lib/core/mutation";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { configuredProviders } from "./configured";
import { identityJournal } from "./journal";

export const unlinkIdentity = mutation(async (tx, actor, identityId: Id) => {
  const user = await lockOwnAccount(tx, actor);
  const linked = await tx.select().from(identities).where(eq(identities.userId, user.id));
  const identity = linked.find(({ id }) => id === toId(identityId));
  if (!identity) throw new NotFound("linked account");

  const hasAnother = linked.some(
    (other) =>
      other !== identity && configuredProviders().some(({ issuer }) => issuer === other.issuer),
  );
  if (!hasAnother && !(user.email && user.passwordHash)) {
    throw new Conflict("This is your only way to sign in. Set an address and a password first.");
  }
  await tx.journal.destroy(identityJournal, eq(identities.id, identity.id));
});
