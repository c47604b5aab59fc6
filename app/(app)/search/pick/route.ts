import { answerJson, projectIdParam } from "@/lib/channels/web/answer";
import { settings } from "@/lib/platform/settings";
import { ticketsToPick } from "@/lib/tracker/search/pick";

/** The options of the ticket picker. */
export function GET(request: Request): Promise<Response> {
  const hosts = [new URL(settings().APP_URL).host, request.headers.get("x-forwarded-host") ?? ""];
  return answerJson(request, (user, query) =>
    ticketsToPick(user, query.get("typed") ?? "", { projectId: projectIdParam(query), hosts }),
  );
}
