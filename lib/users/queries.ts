import { and, eq, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type User, projects, users } from "@/db/schema";
import { NotFound } from "@/lib/errors";
import { type Id, toId } from "@/lib/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/input/paging";
import { type Actor, authorizeAdmin, eachUser, projectVisibleTo } from "@/lib/permissions";
import { isActive } from "./records";

/** A user as others see them. */
export interface Person {
  id: number;
  name: string;
}

const account = {
  id: users.id,
  name: users.name,
  email: users.email,
  admin: users.admin,
  verified: users.verified,
  vouched: users.vouched,
  archivedAt: users.archivedAt,
  createdAt: users.createdAt,
};

/** A user as admins see them. */
export type Account = Pick<User, keyof typeof account>;

export const byName = [sql`lower(${users.name})`, users.id];

export async function listUsers(
  actor: Actor,
  page: unknown,
): Promise<{ users: Account[]; paging: Paging }> {
  authorizeAdmin(actor);
  const pages = paging(page, await db().$count(users));
  const rows = await db()
    .select(account)
    .from(users)
    .orderBy(...byName)
    .limit(PAGE_SIZE)
    .offset(pages.offset);
  return { users: rows, paging: pages };
}

export async function getUser(actor: Actor, userId: Id): Promise<Account> {
  authorizeAdmin(actor);
  const [user] = await db()
    .select(account)
    .from(users)
    .where(eq(users.id, toId(userId)));
  if (!user) throw new NotFound("user");
  return user;
}

/** Who can see a project, and so be assigned in it. Nobody, unless the actor can see it too. */
export function peopleIn(
  actor: Actor,
  projectId: number,
  { only, database = db() }: { only?: number; database?: Database } = {},
): Promise<Person[]> {
  return database
    .select({ id: users.id, name: users.name })
    .from(users)
    .innerJoin(projects, and(eq(projects.id, projectId), projectVisibleTo(actor)))
    .where(and(isActive, projectVisibleTo(eachUser), only ? eq(users.id, only) : undefined))
    .orderBy(...byName);
}
