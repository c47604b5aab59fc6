import { sharedSearches } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const sharedSearchJournal = defineJournal(sharedSearches, {
  type: "shared_search",
  lineReaders: "admins",
  identifier: "name",
  attributes: ["name", "search", "group", "columns", "layout"],
  erasable: ["name", "search"],
  project: (shared) => shared.projectId,
});
