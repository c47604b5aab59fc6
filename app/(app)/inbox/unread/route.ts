import { countUnread } from "@/lib/channels/notifications/inbox";
import { answerJson } from "@/lib/channels/web/answer";

export function GET(request: Request): Promise<Response> {
  return answerJson(request, countUnread);
}
