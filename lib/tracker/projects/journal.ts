import { projects } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const projectJournal = defineJournal(projects, {
  type: "project",
  lineReaders: "viewers",
  identifier: "name",
  attributes: ["name", "description", "minDescription", "authorsEdit"],
  flags: ["usesEstimates", "estimateUnit", "tracksTime"],
  erasable: ["name", "description"],
  namedElsewhere: true,
  labels: {
    minDescription: "Minimum description length",
    authorsEdit: "Authors edit and close their own tickets",
    usesEstimates: "Estimates",
    tracksTime: "Logging time",
  },
  project: (project) => project.id,
});
