import { deleteMessage } from "@/lib/messages/delete";
import { COMMENT } from "./kind";

export const deleteComment = deleteMessage(COMMENT);
