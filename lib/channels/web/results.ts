import type { FieldErrors } from "@/lib/platform/errors";
import type { Trashed } from "@/lib/tracker/trash/trashed";

// The types that server actions share with the components that call them.

export type { Trashed };

/**
 * What was deleted and can be restored. Only a `Trashed` is listed in the trash. A change of
 * settings is taken back by reverting its journal entry.
 */
export type Restorable =
  | Trashed
  | { type: "shared_search" | "saved_reply" | "type" | "field" | "entry" | "discard"; id: number };

/** What a toast can undo: a deletion, or a bulk edit identified by its first journal entry. */
export type Undoable = Restorable | { type: "batch"; id: number };

/** A link beside a notice or a failure. */
export interface ResultLink {
  label: string;
  path: string;
}

export interface Success {
  notice?: string;
  details?: string[];
  undo?: Undoable;
  link?: ResultLink;
  /** The page to go to. Without one, the current page is refreshed. */
  to?: string;
}

export interface Failure {
  message: string;
  fields?: FieldErrors;
  /** The paths of the required fields that are empty, if that is all that is wrong. */
  missing?: string[];
  /** After a conflict, the values that someone else saved, by field. */
  theirs?: Record<string, unknown>;
  /** Set if this key has already saved other input. Sending again takes a new key. */
  alreadySent?: { link?: ResultLink };
}

export type ActionResult = Promise<Failure | undefined>;

/** `key` stays the same when one submission is sent twice. */
export type FormAction = (values: unknown, key: string) => ActionResult;

export interface Flash extends Omit<Success, "to"> {
  id: string;
}

export const FLASH_COOKIE = "ticketee.flash";

/** The `undo` of a verb that returns its journal entry, which it lacks if it changed nothing. */
export function undoOf({ entryId }: { entryId?: number }): Undoable | undefined {
  return entryId ? { type: "entry", id: entryId } : undefined;
}
