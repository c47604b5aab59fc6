import { messageInput } from "@/lib/messages/input";
import { createPost } from "@/lib/posts/create";
import { deletePost } from "@/lib/posts/delete";
import { POST } from "@/lib/posts/kind";
import { updatePost } from "@/lib/posts/update";
import { getTopic } from "@/lib/topics/queries";
import type { Route } from "../route";
import { messageRoutes } from "./messages";

export const postRoutes: Route[] = messageRoutes(POST, {
  findThread: getTopic,
  creating: { summary: "Reply to a topic", body: messageInput },
  create: createPost,
  update: updatePost,
  remove: deletePost,
});
