import * as z from "zod";
import { type Mention, sliceMentions } from "@/lib/tracker/backlinks/queries";
import { page } from "../answers";
import { type Route, route } from "../route";
import { person, shape } from "../shape";

const mentionShape = shape(
  "Mention",
  "mention",
  {
    ticket: z
      .object({ id: z.int(), title: z.string() })
      .nullable()
      .describe("The ticket whose description or comment it is. Null for a post."),
    comment_id: z.int().nullable(),
    topic: z.object({ id: z.int(), subject: z.string() }).nullable(),
    post_id: z.int().nullable(),
    internal: z.boolean().describe("Whether the comment is an internal note."),
    author: person,
    created_at: z.date().describe("When the ticket, the comment or the post was first written."),
  },
  ({ ticket, topic, ...mention }: Mention) => ({
    ticket,
    comment_id: mention.commentId,
    topic: topic && { id: topic.id, subject: topic.subject },
    post_id: mention.postId,
    internal: mention.internal,
    author: mention.author,
    created_at: mention.writtenAt,
  }),
);

export const mentionRoutes: Route[] = [
  route("GET", "/api/v2/tickets/:id/mentions", {
    summary: "List the descriptions, comments and posts that mention a ticket, newest first",
    answer: page(mentionShape),
    handle: ({ actor, params, slice }) => sliceMentions(actor, params.id, slice),
  }),
];
