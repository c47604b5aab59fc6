import { BadFile } from "./problems";

export const MAX_BYTES = 500 * 1024 * 1024;
export const TOO_BIG = "The file is larger than 500 MB. Split it, and import the parts in turn.";

export const MAX_TICKETS = 1_000_000;

/** The limit for one CSV row or JSON item, which is held in memory whole. */
export const MAX_ROW_CHARACTERS = 20_000_000;
export const MAX_COLUMNS = 10_000;

// More tags or statuses than this suggest a wrongly mapped column, and would flood the project or
// the preview.
export const MAX_NEW_TAGS = 5000;
export const MAX_STATUSES = 200;

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new BadFile(TOO_BIG);
}
