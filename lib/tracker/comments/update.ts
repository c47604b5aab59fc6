import { updateMessage } from "@/lib/tracker/messages/update";
import { COMMENT } from "./kind";

export const updateComment = updateMessage(COMMENT);
