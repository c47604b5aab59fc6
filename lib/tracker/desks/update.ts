import { and, eq, inArray, isNull } from "drizzle-orm";
import { deskAliases, ticketTypes } from "@/db/schema";
import { EMPTY_LINE } from "@/lib/core/journal/lines";
import { type Tx, mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { usedIn } from "@/lib/tracker/definitions/scope";
import { claim, giveUp } from "./claims";
import { deskInput } from "./input";
import { deskJournal } from "./journal";
import { type DeskSettings, lockDesk } from "./records";

/** Changes the settings of a desk that is on, or has been. `updateProject` turns it on and off. */
export const updateDesk = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const desk = await lockDesk(tx, actor, projectId);
  const { aliases, ...changes } = editedFields("help desk", desk, parse(deskInput, input), input);
  if (changes.typeId) await checkType(tx, desk.id, changes.typeId);
  if (aliases) await setAliases(tx, actor, desk, aliases);
  await tx.journal.update(deskJournal, desk.id, changes);
  return { id: desk.id, entryId: await entryAbout(tx, [deskJournal.type]) };
});

async function checkType(tx: Tx, projectId: number, typeId: number): Promise<void> {
  const offered = and(isNull(ticketTypes.deletedAt), usedIn(ticketTypes.projectId, projectId));
  if ((await tx.$count(ticketTypes, and(eq(ticketTypes.id, typeId), offered))) === 0)
    throw new Invalid({ typeId: ["is not one of this project's types"] });
}

async function setAliases(
  tx: Tx,
  actor: Actor,
  { id, aliases: before }: DeskSettings,
  after: string[],
): Promise<void> {
  for (const address of after.filter((one) => !before.includes(one))) {
    await claim(tx, actor, id, address);
    await tx.insert(deskAliases).values({ deskId: id, address });
  }
  const removed = before.filter((one) => !after.includes(one));
  await giveUp(tx, id, removed);
  await tx.delete(deskAliases).where(inArray(deskAliases.address, removed));
  await tx.journal.recordValues(deskJournal, id, [
    { ...EMPTY_LINE, kind: "value", property: "aliases", old: before, new: after },
  ]);
}
