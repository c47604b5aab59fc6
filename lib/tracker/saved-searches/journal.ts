import { savedSearches } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";

/** It is one person's own, and so appears in no project's activity. */
export const savedSearchJournal = defineJournal(savedSearches, {
  type: "saved_search",
  lineReaders: "admins",
  identifier: "name",
  attributes: ["name", "search"],
  references: { project: projectJournal },
});
