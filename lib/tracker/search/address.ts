import { toId } from "@/lib/platform/input/ids";

/** How a list is shown. It is not part of the query, where `group:state` is text to look for. */
export type ListView = {
  /** One of `GROUPS`, `type`, a name of planning, or a custom field. */
  group?: string;
  /** Some of `COLUMNS`, `type`, the names of planning and the custom fields, separated by commas. */
  columns?: string;
  /** `tree`, or nothing for a flat list. */
  layout?: string;
};

/** The parameters that a project's list, board and overview pass on to each other. */
export type ListAddress = ListView & { search: string };

export function listAddress(query: Record<string, string | string[] | undefined>): ListAddress {
  const first = (name: string): string | undefined => [query[name]].flat()[0]?.trim() || undefined;
  return {
    search: first("search") ?? "",
    group: first("group"),
    columns: first("columns"),
    layout: first("layout"),
  };
}

export const TREE = "tree";

/** It keeps the address short. Past it, the earliest folds open again. */
export const MAX_FOLDED = 200;

/** The ids in a tree's `folded` parameter. Like the page, it is no part of a view that is saved. */
export function foldedIn(parameter: unknown): number[] {
  const ids = typeof parameter === "string" ? parameter.split(",").map(toId) : [];
  return [...new Set(ids.filter(Boolean))].slice(-MAX_FOLDED);
}
