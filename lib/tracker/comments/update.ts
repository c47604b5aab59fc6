import { updateMessage } from "@/lib/messages/update";
import { COMMENT } from "./kind";

export const updateComment = updateMessage(COMMENT);
