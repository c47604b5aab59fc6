import { and, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { userKnownTo } from "@/lib/core/permissions";
import { foldAccents } from "@/lib/platform/text/fold";
import { person } from "@/lib/accounts/users/queries";
import type { Scope } from "./scope";

/**
 * Who is meant by `me`, a name, one word of a name or, for admins, an address. Those who have left
 * are meant too, since their tickets remain; `known` is false if the actor knows none of them.
 */
export async function peopleCalled(
  typed: string,
  { actor, users: everyone }: Scope,
): Promise<{ ids: number[]; known: boolean; exact?: boolean }> {
  const wanted = wantedName(typed);
  if (wanted === "me") return { ids: actor.id === null ? [] : [actor.id], known: true };

  const called = (await everyone()).filter(
    ({ id, name, email }) =>
      isCalled(name, wanted) || (email === wanted && (actor.admin || id === actor.id)),
  );
  const ids = called.map(({ id }) => id);
  if (ids.length === 0) return { ids, known: false };

  const known = await db()
    .select(person)
    .from(users)
    .where(and(inArray(users.id, ids), userKnownTo(actor)));
  // "Ada" is the person of just that name, if there is one, and not also Ada Okafor.
  const exact = known.filter(({ name }) => foldAccents(name) === wanted);
  if (exact.length > 0) return { ids: exact.map(({ id }) => id), known: true, exact: true };
  return { ids, known: known.length > 0 };
}

export function wantedName(typed: string): string {
  return foldAccents(typed.replace(/^@/, ""));
}

export function isCalled(name: string, wanted: string): boolean {
  return ` ${foldAccents(name)} `.includes(` ${wanted} `);
}
