import type { SQL } from "drizzle-orm";
import type { ShownValues, ValueCondition } from "./custom/values";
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
  | Resolved
  /** The filter cannot take this value, and says what it takes. */
  | { takes: string | string[] };

export interface Resolved {
  /** A condition on `tickets`. */
  where: SQL;
  /** Set if the actor knows nothing by this name, and lists the names that they do know. */
  unknown?: { noun: string; verb?: string; names(): Promise<string[]> };
  /** Set by a filter that reads the links between tickets, which PostgreSQL plans as a join. */
  isJoin?: boolean;
  /** Set by a built-in filter that reads the values of a custom field, as `has:` can. */
  byValue?: boolean;
  /** Set if `where` only asks that one of these custom values meets a condition. */
  value?: { values: ShownValues; condition: ValueCondition };
}

export interface Suggestion {
  name: string;
  color?: string;
  hint?: string;
}

type Suggestions = readonly (string | Suggestion)[];

export const MAX_SUGGESTIONS = 30;
