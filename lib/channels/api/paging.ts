import * as z from "zod";
import { toId, toSerial } from "@/lib/platform/input/ids";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import type { Slice, Sliced } from "@/lib/platform/input/slice";

const MAX_PER_PAGE = 100;
const MAX_LINK_HEADER_LENGTH = 3000;

export const pagingQuery = z.object({
  page: z.int().min(1).default(1),
  perPage: z.int().min(1).max(MAX_PER_PAGE).default(PAGE_SIZE),
});

/**
 * Reads `page` and `per_page`. An invalid value falls back to its default, and too large a page
 * size is reduced to the maximum.
 */
export function sliceOf(parameters: URLSearchParams): Slice {
  const limit = Math.min(toSerial(parameters.get("per_page")) || PAGE_SIZE, MAX_PER_PAGE);
  return { limit, offset: ((toId(parameters.get("page")) || 1) - 1) * limit };
}

export function pageHeaders(
  { url, slice: { offset, limit } }: { url: URL; slice: Slice },
  { total, more }: Omit<Sliced<unknown>, "rows">,
): Record<string, string> {
  const current = offset / limit + 1;
  const last = total === undefined ? undefined : Math.max(1, Math.ceil(total / limit));
  const pages = {
    next: more && current + 1,
    last,
    first: 1,
    prev: Math.min(current - 1, last ?? Infinity),
  };

  const links = Object.entries(pages).flatMap(([relation, number]) => {
    if (!number) return [];
    const target = new URL(url);
    target.searchParams.set("page", String(number));
    target.searchParams.set("per_page", String(limit));
    return `<${target}>; rel="${relation}"`;
  });
  // Each link repeats the search, and proxies reject long headers. If the header is too long, keep
  // only the first link, which is `next` if there is a next page.
  const link = links.join(", ");
  return {
    link: link.length > MAX_LINK_HEADER_LENGTH ? links[0]! : link,
    ...(total !== undefined && { "x-total-count": String(total) }),
  };
}
