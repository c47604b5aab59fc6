import { answerJson } from "@/lib/channels/web/answer";
import { quickFind } from "@/lib/tracker/search/quick";

export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => quickFind(user, query.get("typed") ?? ""));
}
