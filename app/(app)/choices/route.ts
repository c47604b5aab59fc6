import { bulkChoices } from "@/lib/bulk/choices";
import { answerJson, projectIn } from "@/lib/web/answer";

/** What the bulk bar and the assignee's menu offer. Each asks when it opens. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => bulkChoices(user, projectIn(query)));
}
