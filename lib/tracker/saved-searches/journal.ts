import { savedSearches } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";

/** A saved search is private to one person, so its entries appear in no project's activity. */
export const savedSearchJournal = defineJournal(savedSearches, {
  type: "saved_search",
  lineReaders: "admins",
  identifier: "name",
  attributes: ["name", "search", "group", "columns", "layout"],
  erasable: ["name", "search"],
  references: { project: projectJournal },
});
