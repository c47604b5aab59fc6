import { deleteMessage } from "@/lib/messages/delete";
import { POST } from "./kind";

export const deletePost = deleteMessage(POST);
