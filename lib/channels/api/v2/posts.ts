import { messageInput } from "@/lib/tracker/messages/input";
import { createPost } from "@/lib/tracker/posts/create";
import { deletePost } from "@/lib/tracker/posts/delete";
import { POST } from "@/lib/tracker/posts/kind";
import { updatePost } from "@/lib/tracker/posts/update";
import { getTopic } from "@/lib/tracker/topics/queries";
import type { Route } from "../route";
import { messageRoutes } from "./messages";

export const postRoutes: Route[] = messageRoutes(POST, {
  findThread: getTopic,
  creating: { summary: "Reply to a topic", body: messageInput },
  create: createPost,
  update: updatePost,
  remove: deletePost,
});
