import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type ProviderId, identities, users } from "@/db/schema";

/** A user as they see themselves. */
export interface OwnAccount {
  name: string;
  timeZone: string | null;
  email: string | null;
  verified: boolean;
  hasPassword: boolean;
  identities: { id: number; provider: ProviderId; handle: string }[];
}

export async function getOwnAccount(actor: { id: number }): Promise<OwnAccount> {
  const [[user], linked] = await Promise.all([
    db().select().from(users).where(eq(users.id, actor.id)),
    db()
      .select({ id: identities.id, provider: identities.provider, handle: identities.handle })
      .from(identities)
      .where(eq(identities.userId, actor.id))
      .orderBy(identities.id),
  ]);
  const { name, timeZone, email, verified, passwordHash } = user!;
  return {
    name,
    timeZone,
    email,
    verified,
    hasPassword: passwordHash !== null,
    identities: linked,
  };
}
