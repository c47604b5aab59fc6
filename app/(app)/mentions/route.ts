import { answerJson } from "@/lib/channels/web/answer";
import { suggestMentions } from "@/lib/tracker/mentions/people";

/** Suggests people to mention after an @, on a ticket or on a project's new-ticket page. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => {
    const ticketId = query.get("ticket");
    const context = ticketId
      ? { ticketId }
      : { projectId: query.get("project") ?? "", confidential: query.has("confidential") };
    return suggestMentions(user, context, query.get("typed") ?? "");
  });
}
