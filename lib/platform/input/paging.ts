import { toId } from "./ids";

export const PAGE_SIZE = 50;

/** How many people a picker lists. One that is full also takes a name to look for. */
export const MAX_CHOICES = 100;

export interface Count {
  count: number;
  /** Whether counting stopped at its limit, so that there are more than `count`. */
  more: boolean;
}

export interface Paging {
  page: number;
  pages: number;
  offset: number;
  total: number;
  /** Whether counting stopped at its limit, so that `total` and `pages` are lower bounds. */
  more?: boolean;
}

/** An invalid page number gives page 1, and a number past the end gives the last page. */
export function paging(requested: unknown, total: number, size = PAGE_SIZE): Paging {
  const pages = Math.max(1, Math.ceil(total / size));
  const page = Math.min(toId(requested) || 1, pages);
  return { page, pages, offset: (page - 1) * size, total };
}

/** Prints a count as "1,234", or as "10,000+" if counting stopped. */
export function printCount({ count, more }: { count: number; more?: boolean }): string {
  return `${count.toLocaleString("en")}${more ? "+" : ""}`;
}
