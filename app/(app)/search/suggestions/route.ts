import { answerJson, projectIdParam } from "@/lib/channels/web/answer";
import { Invalid } from "@/lib/platform/errors";
import { suggestValues } from "@/lib/tracker/search/suggestions";
import { isFilterName } from "@/lib/tracker/search/syntax";

/** The values that the search box and the filter menus suggest for a filter. */
export function GET(request: Request): Promise<Response> {
  return answerJson(request, (user, query) => {
    const filter = query.get("filter") ?? "";
    if (!isFilterName(filter)) throw new Invalid({ filter: ["does not exist"] });
    return suggestValues(user, {
      filter,
      typed: query.get("typed") ?? "",
      projectId: projectIdParam(query),
    });
  });
}
