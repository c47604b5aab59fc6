import { Invalid } from "@/lib/platform/errors";

/** A query that cannot be run. `suggestion` is the whole query as it was probably meant. */
export class BadSearch extends Invalid {
  constructor(
    problem: string,
    readonly suggestion?: string,
  ) {
    super({ search: [problem] });
  }

  /**
   * For a `catch`: returns a `BadSearch`, for the page to show by its search box, and rethrows the
   * rest.
   */
  static keep(error: unknown): BadSearch {
    if (error instanceof BadSearch) return error;
    throw error;
  }
}
