import { quickFind } from "@/lib/search/quick";
import { answerJson } from "@/lib/web/answer";

export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => quickFind(user, query.get("typed") ?? ""));
}
