import { projects } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const PLANNING_SETTINGS = ["usesEstimates", "estimateUnit", "tracksTime"] as const;

export const projectJournal = defineJournal(projects, {
  type: "project",
  lineReaders: "viewers",
  identifier: "name",
  attributes: ["name", "description", "minDescription", "authorsEdit", "publicAddress"],
  flags: [...PLANNING_SETTINGS],
  erasable: ["name", "description"],
  namedElsewhere: true,
  labels: {
    minDescription: "Minimum description length",
    authorsEdit: "Authors edit and close their own tickets",
    usesEstimates: "Estimates",
    tracksTime: "Track time",
  },
  sentences: {
    publicAddress(line) {
      if (!line.old) return `The help desk was turned on, with the public address "${line.new}"`;
      if (!line.new) return `The help desk at "${line.old}" was turned off`;
      return `Public address was modified from "${line.old}" to "${line.new}"`;
    },
    usesEstimates: (line) => `Estimates were turned ${line.new ? "on" : "off"}`,
    tracksTime: (line) => `Time tracking was turned ${line.new ? "on" : "off"}`,
  },
  project: (project) => project.id,
});
