import { getEntry, getOwnEntry } from "@/lib/tracker/history/entries";
import { sliceThreadEntries } from "@/lib/tracker/history/of-thread";
import { revertAndFindEntry } from "@/lib/tracker/history/revert-and-find";
import { MESSAGE_KINDS } from "@/lib/tracker/messages/kinds";
import { one, page } from "../answers";
import { type Route, route } from "../route";
import { entryShape } from "./entry-shape";

export const journalRoutes: Route[] = [
  ...MESSAGE_KINDS.map(({ thread }) =>
    route("GET", `/api/v2/${thread.type}s/:id/journal`, {
      summary: `List a ${thread.type}'s history, oldest first`,
      answer: page(entryShape),
      handle: ({ actor, params, slice }) => sliceThreadEntries(actor, thread, params.id, slice),
    }),
  ),
  route("GET", "/api/v2/journal/:id", {
    summary: "Read an entry",
    answer: one(entryShape),
    handle: ({ actor, params }) => getEntry(actor, params.id),
  }),
  route("POST", "/api/v2/journal/:id/revert", {
    summary: "Undo an entry",
    description: "Answers with the new entry, or with 409 if what it changed has changed since.",
    answer: one(entryShape),
    handle: async ({ actor, params, once }) =>
      getOwnEntry(actor, (await once(revertAndFindEntry, [params.id])).id),
  }),
];
