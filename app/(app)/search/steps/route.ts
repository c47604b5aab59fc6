import { answerJson, projectIdParam } from "@/lib/channels/web/answer";
import { toId } from "@/lib/platform/input/ids";
import { stepPage, visibleTickets } from "@/lib/tracker/tickets/steps";

/** For the next and the previous ticket: which of `ids` are visible, or else one page of a list. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => {
    const ids = query.get("ids");
    if (ids !== null) return visibleTickets(user, ids.split(",").map(toId));
    return stepPage(user, {
      search: query.get("search")?.trim() ?? "",
      projectId: projectIdParam(query),
      group: query.get("group") ?? undefined,
      layout: query.get("layout") ?? undefined,
      folded: query.get("folded"),
      page: query.get("page"),
      column: toId(query.get("column")),
    });
  });
}
