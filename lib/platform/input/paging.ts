import { toId } from "./ids";

export const PAGE_SIZE = 50;

export interface Count {
  count: number;
  /** Counting stopped: there are more than `count`. */
  more: boolean;
}

export interface Paging {
  page: number;
  pages: number;
  offset: number;
  total: number;
  /** Counting stopped: there is more than `total`, and more than `pages`. */
  more?: boolean;
}

/** Nonsense is page 1, and a number past the end is the last page. */
export function paging(requested: unknown, total: number): Paging {
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  const page = Math.min(toId(requested) || 1, pages);
  return { page, pages, offset: (page - 1) * PAGE_SIZE, total };
}

/** "1,234", or "10,000+". */
export function printCount({ count, more }: { count: number; more?: boolean }): string {
  return `${count.toLocaleString("en")}${more ? "+" : ""}`;
}
