import { cache } from "react";
import { load } from "@/lib/channels/web/load";
import { type SavedSearch, listSavedSearches } from "@/lib/tracker/saved-searches/queries";

/** Cached for the request, so that the sidebar and the search bar share one query. */
export const loadSavedSearches = cache((): Promise<SavedSearch[]> => load(listSavedSearches));
