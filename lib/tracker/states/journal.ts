import { states } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const stateJournal = defineJournal(states, {
  type: "state",
  lineReaders: "viewers",
  identifier: "name",
  attributes: ["name", "color", "position", "closed", "category", "isDefault", "besideSite"],
  erasable: ["name"],
  namedElsewhere: true,
  labels: {
    color: "Colour",
    closed: "Counts as closed",
    isDefault: "Default",
    besideSite: "Used beside the site's states",
  },
  project: (state) => state.projectId,
});
