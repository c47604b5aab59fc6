import { bulkChoices } from "@/lib/bulk/choices";
import { answerJson, projectIn } from "@/lib/web/json";

/** What the bulk bar offers. Asked for when a row is first selected. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => bulkChoices(user, projectIn(query)));
}
