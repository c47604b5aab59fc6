import { isDeepStrictEqual } from "node:util";
import { Conflict } from "@/lib/platform/errors";
import { peek } from "./parse";

/**
 * The fields that an edit really changes. A form sends, as `base`, the values that it opened with.
 * A field left as it was is then no change, so it cannot undo someone else's; a field that both
 * people changed is a conflict. Lists, objects and dates are compared by their content.
 */
export function editedFields<Fields extends Record<string, unknown>>(
  noun: string,
  stored: { [Field in keyof Fields]?: unknown },
  submitted: Fields,
  input: unknown,
): Partial<Fields> {
  const base = peek(input, "base");
  const changes: Record<string, unknown> = {};
  const theirs: Record<string, unknown> = {};

  for (const [field, value] of Object.entries(submitted)) {
    const opened = peek(base, field);
    if (
      value === undefined ||
      isDeepStrictEqual(value, stored[field]) ||
      isDeepStrictEqual(value, opened)
    )
      continue;
    if (opened === undefined || isDeepStrictEqual(opened, stored[field])) changes[field] = value;
    else theirs[field] = stored[field];
  }

  if (Object.keys(theirs).length > 0) {
    throw new Conflict(`Someone else changed this ${noun} while you were editing it.`, theirs);
  }
  return changes as Partial<Fields>;
}
