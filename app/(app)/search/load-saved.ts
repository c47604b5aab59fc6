import { cache } from "react";
import { type SavedSearch, listSavedSearches } from "@/lib/tracker/saved-searches/queries";
import { load } from "@/lib/channels/web/load";

/** The sidebar and the search bar share one read. */
export const loadSavedSearches = cache((): Promise<SavedSearch[]> => load(listSavedSearches));
