import { Invalid } from "@/lib/platform/errors";

/** A query that cannot be run. `suggestion` is the whole query as it was probably meant. */
export class BadSearch extends Invalid {
  constructor(
    problem: string,
    readonly suggestion?: string,
  ) {
    super({ search: [problem] });
  }

  /** For a `catch`: a page shows a refused search beside its box, and fails on anything else. */
  static keep(error: unknown): BadSearch {
    if (error instanceof BadSearch) return error;
    throw error;
  }
}
