import { suggestMentions } from "@/lib/tracker/mentions/people";
import { answerJson } from "@/lib/channels/web/answer";

/** For completion after an @, on a ticket or on a project's new-ticket page. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => {
    const ticketId = query.get("ticket");
    const place = ticketId
      ? { ticketId }
      : { projectId: query.get("project") ?? "", confidential: query.has("confidential") };
    return suggestMentions(user, place, query.get("typed") ?? "");
  });
}
