import { countUnread } from "@/lib/notifications/inbox";
import { answerJson } from "@/lib/web/answer";

export function GET(request: Request): Promise<Response> {
  return answerJson(request, countUnread);
}
