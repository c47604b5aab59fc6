import { useJson } from "@/components/requests/use-json";
import { withQuery } from "@/lib/channels/web/paths";
import type { Suggestion } from "@/lib/tracker/search/suggestions";
import type { FilterName } from "@/lib/tracker/search/syntax";

/** The values of a filter that contain `typed`. It is undefined until the first answer for this filter arrives. */
export function useSuggestions(
  filter: FilterName | undefined,
  typed: string,
  projectId?: number,
): Suggestion[] | undefined {
  const query = { filter, typed: typed.slice(0, 100), project: projectId };
  const { url, answer } = useJson<Suggestion[]>(
    filter && withQuery("/search/suggestions", query),
    Boolean(typed),
  );
  const answeredFilter = url && new URLSearchParams(url.split("?")[1]).get("filter");
  // A failure leaves no suggestions: everything can still be typed in full.
  return filter && answeredFilter === filter ? (answer ?? []) : undefined;
}
