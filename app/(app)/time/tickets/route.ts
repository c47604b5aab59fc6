import { answerJson } from "@/lib/channels/web/answer";
import { ticketsToLogOn } from "@/lib/tracker/time/choices";

export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => ticketsToLogOn(user, query.get("typed") ?? ""));
}
