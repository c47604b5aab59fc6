import { milestones } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const milestoneJournal = defineJournal(milestones, {
  type: "milestone",
  lineReaders: "viewers",
  identifier: "name",
  attributes: ["name", "description", "startOn", "dueOn"],
  flags: ["closed"],
  erasable: ["name", "formerNames", "description"],
  namedElsewhere: true,
  labels: { startOn: "Start date", dueOn: "Due date" },
  project: (milestone) => milestone.projectId,
});
