import { and, desc, eq, gt, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { signIns, users } from "@/db/schema";
import { statement } from "@/db/statement";
import { hashToken } from "@/lib/accounts/auth/tokens";
import { isActive } from "@/lib/accounts/users/records";
import type { Actor } from "@/lib/core/permissions";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import { browserName } from "./browser-name";

export interface SignedInUser extends Actor {
  id: number;
  signInId: number;
  name: string;
  timeZone: string | null;
}

export async function findSignedInUser(key: string): Promise<SignedInUser | undefined> {
  const [user] = await readSignedIn({ hash: hashToken(key) });
  return user && { ...user, via: "web" };
}

const readSignedIn = statement(() =>
  db()
    .select({
      id: users.id,
      signInId: signIns.id,
      name: users.name,
      admin: users.admin,
      timeZone: users.timeZone,
    })
    .from(signIns)
    .innerJoin(users, eq(users.id, signIns.userId))
    .where(
      and(
        eq(signIns.keyHash, sql.placeholder("hash")),
        gt(signIns.expiresAt, sql`now()`),
        isActive,
      ),
    ),
);

/** Whether this browser was signed out because its user was archived. */
export async function endedByArchiving(key: string): Promise<boolean> {
  const found = await db()
    .select({ id: users.id })
    .from(signIns)
    .innerJoin(users, eq(users.id, signIns.userId))
    .where(and(eq(signIns.keyHash, hashToken(key)), isNotNull(users.archivedAt)));
  return found.length > 0;
}

export interface OwnSignIn {
  id: number;
  browser: string;
  address: string | null;
  createdAt: Date;
  current: boolean;
}

/** Lists a user's sign-ins: the current one first, then the newest. */
export async function listOwnSignIns(user: SignedInUser): Promise<OwnSignIn[]> {
  const rows = await db()
    .select()
    .from(signIns)
    .where(and(eq(signIns.userId, user.id), gt(signIns.expiresAt, new Date())))
    .orderBy(desc(eq(signIns.id, user.signInId)), desc(signIns.id))
    .limit(PAGE_SIZE);
  return rows.map(({ id, userAgent, address, createdAt }) => ({
    id,
    browser: browserName(userAgent),
    address,
    createdAt,
    current: id === user.signInId,
  }));
}
