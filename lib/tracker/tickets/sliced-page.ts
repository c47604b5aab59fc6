import { type Count, PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";

/**
 * One page of a list whose `total` may be only a lower bound. `next` is the first row of the next page.
 */
export async function slicedPage<Row>(
  read: (offset: number, limit: number) => Promise<Row[]>,
  total: Count,
  page: number,
): Promise<{ rows: Row[]; next?: Row; paging: Paging }> {
  let { count, more } = total;
  let pages = paging(page, more ? Infinity : count);
  let slice = await read(pages.offset, PAGE_SIZE + 1);

  if (more) {
    // A page past the end gives the last of those that are known to exist.
    if (slice.length === 0) {
      pages = paging(page, count);
      slice = await read(pages.offset, PAGE_SIZE + 1);
    }
    more = slice.length > PAGE_SIZE;
    const reached = pages.offset + Math.min(slice.length, PAGE_SIZE);
    count = more ? Math.max(count, reached) : reached;
  }
  return {
    rows: slice.slice(0, PAGE_SIZE),
    next: slice[PAGE_SIZE],
    paging: { ...paging(pages.page, count), more },
  };
}
