import { and, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { person } from "@/lib/accounts/users/queries";
import { userKnownTo } from "@/lib/core/permissions";
import { foldAccents } from "@/lib/platform/text/fold";
import type { Scope } from "./scope";

/**
 * The users that match `me`, a name, one word of a name, or an address (any for admins, otherwise
 * the actor's own). Archived users match too, since their tickets remain. `known` is false if the
 * actor may know of none of the matches.
 */
export async function peopleNamed(
  typed: string,
  { actor, users: everyone }: Scope,
): Promise<{ ids: number[]; known: boolean; exact?: boolean }> {
  const wanted = foldTypedName(typed);
  if (wanted === "me") return { ids: actor.id === null ? [] : [actor.id], known: true };

  const matches = (await everyone()).filter(
    ({ id, name, email }) =>
      nameContains(name, wanted) || (email === wanted && (actor.admin || id === actor.id)),
  );
  const ids = matches.map(({ id }) => id);
  if (ids.length === 0) return { ids, known: false };

  const known = await db()
    .select(person)
    .from(users)
    .where(and(inArray(users.id, ids), userKnownTo(actor)));
  // If someone's whole name is "Ada", "Ada" matches them and not also Ada Okafor.
  const exact = known.filter(({ name }) => foldAccents(name) === wanted);
  if (exact.length > 0) return { ids: exact.map(({ id }) => id), known: true, exact: true };
  return { ids, known: known.length > 0 };
}

export function foldTypedName(typed: string): string {
  return foldAccents(typed.replace(/^@/, ""));
}

export function nameContains(name: string, wanted: string): boolean {
  return ` ${foldAccents(name)} `.includes(` ${wanted} `);
}
