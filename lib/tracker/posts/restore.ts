import { restoreMessage } from "@/lib/tracker/messages/restore";
import { POST } from "./kind";

export const restorePost = restoreMessage(POST);
