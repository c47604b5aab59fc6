import { and, arrayOverlaps, eq, inArray, ne } from "drizzle-orm";
import { deskAliases, desks, projects } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { senderAddress } from "@/lib/platform/mail/sender";
import { settings } from "@/lib/platform/settings";
import { deskJournal } from "./journal";
import { withoutTag } from "./own-addresses";

// A desk's mail is found by its word and its aliases. No two desks may claim the same mail, and
// `word@` at the inbox's domain counts as the word.

/** Makes a word or an alias this desk's, or refuses it without naming the desk that has it. */
export async function claim(tx: Tx, actor: Actor, deskId: number, name: string): Promise<void> {
  await advisoryLock(tx, "desk addresses");
  const names = spellingsOf(name);
  const refusal = (problem: string): Invalid =>
    name.includes("@")
      ? new Invalid({ aliases: [`can't include ${name}, which ${problem}`] })
      : new Invalid({ publicAddress: [problem] });

  // What follows a "+" is a token or a word, at any domain, since forwarding changes the rest.
  if (name.includes("+")) throw refusal("has a + in it");
  if (await isTaken(tx, deskId, names)) throw refusal("is already taken");
  if (!actor.admin && ownAddresses().some((address) => names.includes(address)))
    throw refusal("would get the mail of this whole site, so only a site admin can choose it");

  const former = await tx.select().from(desks).where(arrayOverlaps(desks.givenUp, names));
  if (!actor.admin && former.some(({ id }) => id !== deskId))
    throw refusal("has been in use and may still get mail, so only a site admin can choose it");
  // An alias takes all mail that names it, and is no contact's address in any project.
  const isNewAlias = name.includes("@") && !former.some(({ givenUp }) => givenUp.includes(name));
  if (!actor.admin && isNewAlias) throw refusal("is new, and only a site admin can add an alias");
  for (const { id, givenUp } of former)
    await tx.journal.update(deskJournal, id, {
      givenUp: givenUp.filter((one) => !names.includes(one)),
    });
}

/** Keeps words or aliases that a desk stops using from going to another. */
export async function giveUp(tx: Tx, deskId: number, names: string[]): Promise<void> {
  if (names.length === 0) return;
  await advisoryLock(tx, "desk addresses");
  const [desk] = await tx.select().from(desks).where(eq(desks.id, deskId));
  await tx.journal.update(deskJournal, deskId, {
    givenUp: [...new Set([...desk!.givenUp, ...names])],
  });
}

export function spellingsOf(name: string): string[] {
  const domain = settings().MAIL_INBOX?.split("@")[1];
  const [local, at] = name.split("@");
  return domain && (at ?? domain) === domain ? [local!, `${local}@${domain}`] : [name];
}

/** A project in the trash counts, so that it can be restored as it was. */
async function isTaken(tx: Tx, deskId: number, names: string[]): Promise<boolean> {
  const asWord = and(inArray(projects.publicAddress, names), ne(projects.id, deskId));
  const asAlias = and(inArray(deskAliases.address, names), ne(deskAliases.deskId, deskId));
  return (await tx.$count(projects, asWord)) + (await tx.$count(deskAliases, asAlias)) > 0;
}

function ownAddresses(): string[] {
  return [withoutTag(senderAddress()), settings().MAIL_INBOX ?? []].flat();
}
