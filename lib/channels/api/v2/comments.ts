import { createComment } from "@/lib/comments/create";
import { deleteComment } from "@/lib/comments/delete";
import { newCommentInput } from "@/lib/comments/input";
import { COMMENT } from "@/lib/comments/kind";
import { updateComment } from "@/lib/comments/update";
import { getFullTicket } from "@/lib/tickets/full";
import type { Route } from "../route";
import { messageRoutes } from "./messages";

export const commentRoutes: Route[] = messageRoutes(COMMENT, {
  findThread: getFullTicket,
  creating: {
    summary: "Comment on a ticket",
    description: "`state_id` changes the ticket's state as well, and `tags` are added to it.",
    body: newCommentInput,
  },
  create: createComment,
  update: updateComment,
  remove: deleteComment,
});
