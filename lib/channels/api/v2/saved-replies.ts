import * as z from "zod";
import type { SavedReply } from "@/db/schema";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { deleteSavedReply, restoreSavedReply } from "@/lib/tracker/saved-replies/delete";
import { savedReplyChanges, savedReplyInput } from "@/lib/tracker/saved-replies/input";
import { getSavedReply, sliceSavedReplies } from "@/lib/tracker/saved-replies/queries";
import { updateSavedReply } from "@/lib/tracker/saved-replies/update";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape, timesOf, timestamps } from "../shape";

const replyShape = shape(
  "SavedReply",
  "saved_reply",
  {
    id: z.int(),
    project_id: z.int(),
    name: z.string(),
    text: z.string().describe("Markdown, with its placeholders."),
    ...timestamps,
  },
  (reply: SavedReply) => ({
    id: reply.id,
    project_id: reply.projectId,
    name: reply.name,
    text: reply.text,
    ...timesOf(reply),
  }),
);

export const savedReplyRoutes: Route[] = [
  route("GET", "/api/v2/projects/:id/saved_replies", {
    summary: "List a project's saved replies, by name",
    description: "Reading them needs `view internal`. Changing them also needs `edit tickets`.",
    answer: page(replyShape),
    handle: ({ actor, params, slice }) => sliceSavedReplies(actor, params.id, slice),
  }),
  route("POST", "/api/v2/projects/:id/saved_replies", {
    summary: "Create a saved reply",
    body: savedReplyInput,
    answer: created(replyShape, ({ id }) => `/api/v2/saved_replies/${id}`),
    handle: async ({ actor, params, body, once }) =>
      getSavedReply(actor, (await once(createSavedReply, [params.id, body])).id),
  }),
  route("GET", "/api/v2/saved_replies/:id", {
    summary: "Read a saved reply",
    answer: one(replyShape),
    handle: ({ actor, params }) => getSavedReply(actor, params.id),
  }),
  route("PATCH", "/api/v2/saved_replies/:id", {
    summary: "Change a saved reply",
    body: savedReplyChanges,
    answer: one(replyShape),
    handle: async ({ actor, params, body }) =>
      getSavedReply(actor, (await updateSavedReply(actor, params.id, body)).id),
  }),
  route("DELETE", "/api/v2/saved_replies/:id", {
    summary: "Delete a saved reply",
    answer: noContent,
    handle: ({ actor, params }) => deleteSavedReply(actor, params.id),
  }),
  route("POST", "/api/v2/saved_replies/:id/restore", {
    summary: "Restore a deleted saved reply",
    answer: one(replyShape),
    handle: async ({ actor, params, once }) =>
      getSavedReply(actor, (await once(restoreSavedReply, [params.id])).id),
  }),
];
