import { mutation } from "@/lib/core/mutation";
import { editedFields } from "@/lib/platform/input/edits";
import { optionalLine } from "@/lib/platform/input/fields";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { MAX_NOTE, timeInput } from "./input";
import { lockCorrectableTime, minutesIn } from "./records";

/** Corrects an entry, also in a project that no longer tracks time. It stays the same person's. */
export const updateTime = mutation(async (tx, actor, entryId: Id, input: unknown) => {
  const entry = await lockCorrectableTime(tx, actor, entryId);
  const schema = timeInput.extend({ note: optionalLine(MAX_NOTE, entry.note).optional() });
  const given = parse(schema, input);
  const values = { minutes: minutesIn(given), spentOn: given.spentOn, note: given.note };
  const changes = editedFields("time entry", entry, values, input);
  await tx.journal.update(ticketJournal.time, entry.id, changes);
  return { id: entry.id };
});
