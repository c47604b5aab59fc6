import type { SQL } from "drizzle-orm";
import type { Scope } from "./scope";

/** How a filter translates to SQL, and which values the search box suggests for it. */
export interface FilterRule {
  /** The value is given with its case folded. */
  resolve(value: string, scope: Scope): ResolvedValue | Promise<ResolvedValue>;
  /** The values to offer, of those that the actor may know. `typed` may be used to narrow them. */
  suggest(scope: Scope, typed: string): Suggestions | Promise<Suggestions>;
}

/** The result of resolving one value of a filter. */
export type ResolvedValue =
  /** `unknown` is set if the actor knows nothing by this name, and lists the names that they do know. */
  | { where: SQL; unknown?: { noun: string; names(): Promise<string[]> } }
  /** The filter cannot take this value, and says what it takes. */
  | { takes: string | string[] };

export interface Suggestion {
  name: string;
  color?: string;
}

type Suggestions = readonly (string | Suggestion)[];

export const MAX_SUGGESTIONS = 30;
