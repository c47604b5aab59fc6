import { eq, sql } from "drizzle-orm";
import { fieldOptions, ticketTypes } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { optionJournal } from "@/lib/tracker/custom-fields/journal";
import { updateOption } from "@/lib/tracker/custom-fields/options";
import { lockField } from "@/lib/tracker/custom-fields/records";
import { updateField } from "@/lib/tracker/custom-fields/update";
import { lockDefinitions } from "@/lib/tracker/definitions/scope";
import { revertDeskEntry } from "@/lib/tracker/desks/revert";
import { deleteSavedReply, restoreSavedReply } from "@/lib/tracker/saved-replies/delete";
import { savedReplyJournal } from "@/lib/tracker/saved-replies/journal";
import { lockSavedReply } from "@/lib/tracker/saved-replies/records";
import { updateSavedReply } from "@/lib/tracker/saved-replies/update";
import { revertTargetsEntry } from "@/lib/tracker/targets/revert";
import { typeJournal } from "@/lib/tracker/types/journal";
import { removeType, restoreType } from "@/lib/tracker/types/remove";
import { updateType } from "@/lib/tracker/types/update";
import { checkTrashUnchanged, oldValues } from "./revert-checks";
import { fieldBefore } from "./revert-field";

type Revert = (tx: Tx, actor: Actor, entry: JournalEntry) => Promise<unknown>;

/** By journal type. Each verb checks that the actor may change the definition. */
export const DEFINITION_REVERTS: Record<string, Revert> = {
  help_desk: revertDeskEntry,
  response_targets: revertTargetsEntry,

  async type(tx, actor, entry) {
    const { id } = entry.subject;
    await lockDefinitions(tx);
    const [type] = await tx.select().from(ticketTypes).where(eq(ticketTypes.id, id));
    checkTrashUnchanged(entry, type!);
    if (entry.action === "update")
      return updateType.within(tx, actor, id, oldValues(typeJournal, entry, type!));
    return (entry.action === "delete" ? restoreType : removeType).within(tx, actor, id);
  },

  async saved_reply(tx, actor, entry) {
    const reply = await lockSavedReply(tx, actor, entry.subject.id, sql`true`);
    checkTrashUnchanged(entry, reply);
    const { id } = reply;
    if (entry.action === "update")
      return updateSavedReply.within(tx, actor, id, oldValues(savedReplyJournal, entry, reply));
    return (entry.action === "delete" ? restoreSavedReply : deleteSavedReply).within(tx, actor, id);
  },

  async field(tx, actor, entry) {
    const field = await lockField(tx, actor, entry.subject.id);
    const changes =
      entry.action === "create" ? archiving(entry, field) : await fieldBefore(tx, entry, field);
    return updateField.within(tx, actor, field.id, changes);
  },

  async option(tx, actor, entry) {
    const { id } = entry.subject;
    await lockDefinitions(tx);
    const [option] = await tx.select().from(fieldOptions).where(eq(fieldOptions.id, id));
    const changes =
      entry.action === "create"
        ? archiving(entry, option!)
        : oldValues(optionJournal, entry, option!);
    return updateOption.within(tx, actor, id, changes);
  },
};

/** Fields and options are never destroyed, so their creation is undone by archiving them. */
function archiving({ subject }: JournalEntry, row: { archived: boolean }): { archived: true } {
  if (!row.archived) return { archived: true };
  throw new Conflict(`The ${subject.type} has been archived since, so this cannot be reverted.`);
}
