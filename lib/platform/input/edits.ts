import { isDeepStrictEqual } from "node:util";
import { Conflict } from "@/lib/platform/errors";
import { peek } from "./parse";

/**
 * The fields that an edit really changes. A form sends the values that it opened with as `base`. A
 * field that the person left alone is then not a change, so it cannot undo someone else's edit, and
 * a field that both people changed is a conflict. Lists, objects and dates are compared by content.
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
    const original = peek(base, field);
    if (
      value === undefined ||
      isDeepStrictEqual(value, stored[field]) ||
      isDeepStrictEqual(value, original)
    )
      continue;
    if (original === undefined || isDeepStrictEqual(original, stored[field]))
      changes[field] = value;
    else theirs[field] = stored[field];
  }

  if (Object.keys(theirs).length > 0) {
    throw new Conflict(`Someone else changed this ${noun} while you were editing it.`, theirs);
  }
  return changes as Partial<Fields>;
}
