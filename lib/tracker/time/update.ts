import { mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { editedFields } from "@/lib/platform/input/edits";
import { optionalLine } from "@/lib/platform/input/fields";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { refuseChanges } from "@/lib/tracker/definitions/room";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { printDuration } from "./duration";
import { MAX_NOTE, timeChanges } from "./input";
import { lockCorrectableTime, minutesIn } from "./records";

/** Corrects an entry, also in a project that no longer tracks time. It stays the same person's. */
export const updateTime = mutation(async (tx, actor, entryId: Id, input: unknown) => {
  const entry = await lockCorrectableTime(tx, actor, entryId);
  const schema = timeChanges.extend({ note: optionalLine(MAX_NOTE, entry.note).optional() });
  const given = parse(schema, input);
  refuseChanges(entry, { ticketId: given.ticketId });
  const minutes = minutesIn(given);
  // A form's `base` and a conflict's answer have the time in words, as the form shows it.
  const { duration, ...changes } = editedFields(
    "time entry",
    { ...entry, duration: printDuration(entry.minutes) },
    { duration: minutes && printDuration(minutes), spentOn: given.spentOn, note: given.note },
    input,
  );
  await tx.journal.update(ticketJournal.time, entry.id, {
    ...changes,
    minutes: duration ? minutes : undefined,
  });
  return { id: entry.id, entryId: await entryAbout(tx, [ticketJournal.time.type]) };
});
