import { deleteMessage } from "@/lib/tracker/messages/delete";
import { COMMENT } from "./kind";

export const deleteComment = deleteMessage(COMMENT);
