import { updateMessage } from "@/lib/messages/update";
import { POST } from "./kind";

export const updatePost = updateMessage(POST);
