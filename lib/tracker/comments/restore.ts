import { restoreMessage } from "@/lib/messages/restore";
import { COMMENT } from "./kind";

export const restoreComment = restoreMessage(COMMENT);
