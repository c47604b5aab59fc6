import { eq } from "drizzle-orm";
import { deskTargets, projects, targetWarnings } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { describeHolidays, describeHours, describeMinutes } from "./describe";
import { TARGET_LABELS } from "./words";

/** It has no rule in `HISTORY_RULES`, so its entries are for the project's admins. */
export const targetsJournal = defineJournal(deskTargets, {
  type: "response_targets",
  lineReaders: "admins",
  identifier: async ({ id }, db) => {
    const [project] = await db.select().from(projects).where(eq(projects.id, id));
    return project!.name;
  },
  attributes: ["timeZone", "hours", "holidays", "answerMinutes", "closeMinutes"],
  labels: {
    hours: "The working week",
    holidays: "The list of holidays",
    answerMinutes: "The target for the first answer",
    closeMinutes: "The target for closing",
  },
  sentences: {
    hours: describeHours,
    holidays: describeHolidays,
    answerMinutes: (line) => describeMinutes("First answer", line),
    closeMinutes: (line) => describeMinutes("Closing", line),
  },
  project: (targets) => targets.id,
});

/** A warning is no change to its ticket, so it is in no activity and no webhook, only in the audit. */
export const warningJournal = defineJournal(targetWarnings, {
  type: "target_warning",
  lineReaders: "admins",
  identifier: ({ target, ticketId }) => `${TARGET_LABELS[target]} of #${ticketId}`,
  attributes: ["target", "dueAt"],
});
