import { restoreMessage } from "@/lib/messages/restore";
import { POST } from "./kind";

export const restorePost = restoreMessage(POST);
