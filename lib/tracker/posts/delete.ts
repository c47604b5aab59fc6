import { deleteMessage } from "@/lib/tracker/messages/delete";
import { POST } from "./kind";

export const deletePost = deleteMessage(POST);
