import { eq } from "drizzle-orm";
import { type Project, desks } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { claim, giveUp } from "./claims";
import { deskJournal } from "./journal";

/**
 * Readies the desk for the project's next `publicAddress`, which the caller then writes. The first
 * word makes the desk.
 */
export async function prepareAddress(
  tx: Tx,
  actor: Actor,
  { id, publicAddress }: Pick<Project, "id" | "publicAddress">,
  word: string | null,
): Promise<void> {
  if (word !== null) {
    await claim(tx, actor, id, word);
    const name = word[0]!.toUpperCase() + word.slice(1).replaceAll(/-+/g, " ");
    if ((await tx.$count(desks, eq(desks.id, id))) === 0)
      await tx.journal.create(deskJournal, { id, name });
  }
  if (publicAddress !== null) await giveUp(tx, id, [publicAddress]);
}
