import { answerJson, projectIdParam } from "@/lib/channels/web/answer";
import { bulkChoices } from "@/lib/tracker/bulk/choices";

/** The choices for the bulk bar and the assignee's menu, which each fetch them when they open. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => bulkChoices(user, projectIdParam(query)));
}
