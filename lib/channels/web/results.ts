import type { FieldErrors } from "@/lib/platform/errors";
import type { Trashed } from "@/lib/tracker/trash/trashed";

// What server actions and the components that call them have in common.

export type { Trashed };

/** A deletion, or a bulk edit by the id of its first entry. */
export type Undoable = Trashed | { type: "batch"; id: number };

export interface Success {
  notice?: string;
  details?: string[];
  undo?: Undoable;
  /** The page to go to. Without one, the current page is refreshed. */
  to?: string;
}

export interface Failure {
  message: string;
  fields?: FieldErrors;
  /** After a conflict: what someone else saved, by field. */
  theirs?: Record<string, unknown>;
}

export type ActionResult = Promise<Failure | undefined>;

/** `key` stays the same when one submission is sent twice. */
export type FormAction = (values: unknown, key: string) => ActionResult;

export interface Flash extends Omit<Success, "to"> {
  id: string;
}

export const FLASH_COOKIE = "ticketee.flash";
