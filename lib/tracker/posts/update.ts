import { updateMessage } from "@/lib/tracker/messages/update";
import { POST } from "./kind";

export const updatePost = updateMessage(POST);
