import { mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { weekOf } from "@/lib/platform/time/week";
import { checkSettings } from "./checks";
import { type Minutes, minutesBy, targetsInput } from "./input";
import { targetsJournal } from "./journal";
import { lockTargets } from "./settings";

/** Changes a project's working hours and response targets. A job then measures its requests again. */
export const updateTargets = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const { projectId: id, settings, stored } = await lockTargets(tx, actor, projectId);
  const { hours, answerMinutes, closeMinutes, ...given } = parse(targetsInput, input);
  const submitted = {
    ...given,
    hours: hours && weekOf((day) => hours[day] ?? []),
    answerMinutes: answerMinutes && merged(settings.answerMinutes, answerMinutes),
    closeMinutes: closeMinutes && merged(settings.closeMinutes, closeMinutes),
  };
  const changes = editedFields("help desk's targets", settings, submitted, input);
  const next = { ...settings, ...changes } as typeof settings;
  checkSettings(next);

  if (stored) await tx.journal.update(targetsJournal, id, changes);
  else if (Object.keys(changes).length > 0)
    await tx.journal.create(targetsJournal, { id, ...next });
  return { id, entryId: await entryAbout(tx, [targetsJournal.type]) };
});

function merged(stored: Minutes, given: Partial<Minutes>): Minutes {
  return minutesBy((priority) =>
    given[priority] === undefined ? stored[priority] : given[priority],
  );
}
