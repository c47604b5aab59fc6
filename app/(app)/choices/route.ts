import { bulkChoices } from "@/lib/tracker/bulk/choices";
import { answerJson, projectIn } from "@/lib/channels/web/answer";

/** What the bulk bar and the assignee's menu offer. Each asks when it opens. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => bulkChoices(user, projectIn(query)));
}
