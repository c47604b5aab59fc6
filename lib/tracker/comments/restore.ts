import { restoreMessage } from "@/lib/tracker/messages/restore";
import { COMMENT } from "./kind";

export const restoreComment = restoreMessage(COMMENT);
