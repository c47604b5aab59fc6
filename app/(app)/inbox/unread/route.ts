import { countUnread } from "@/lib/notifications/inbox";
import { answerJson } from "@/lib/web/json";

export function GET(request: Request): Promise<Response> {
  return answerJson(request, countUnread);
}
