import type { Suggestion } from "@/lib/search/suggestions";
import type { FilterName } from "@/lib/search/syntax";
import { withQuery } from "@/lib/web/paths";
import { useAnswer } from "./use-answer";

/** The values of a filter that hold `typed`. Undefined until the first answer for this filter. */
export function useSuggestions(
  filter: FilterName | undefined,
  typed: string,
  projectId?: number,
): Suggestion[] | undefined {
  const query = { filter, typed: typed.slice(0, 100), project: projectId };
  const answer = useAnswer<Suggestion>(
    filter && withQuery("/search/suggestions", query),
    Boolean(typed),
  );
  const answered = answer && new URLSearchParams(answer.url.split("?")[1]).get("filter");
  return answered === filter ? answer?.values : undefined;
}
