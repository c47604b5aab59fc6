import { answerJson } from "@/lib/channels/web/answer";
import { repliesFor } from "@/lib/tracker/saved-replies/queries";

/** Gives the comment form the saved replies, filled in for its ticket. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => repliesFor(user, query.get("ticket") ?? ""));
}
