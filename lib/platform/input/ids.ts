export const MAX_ID = 2 ** 31 - 1;

/** An id as it arrives: a number, or a part of a URL. */
export type Id = number | string;

/** Anything that cannot be an id becomes 0, which no record has, and so is simply not found. */
export function toId(value: unknown): number {
  const id = toSerial(value);
  return id <= MAX_ID ? id : 0;
}

/** Like `toId`, for the 64-bit ids of journal entries. */
export function toSerial(value: unknown): number {
  const id = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  return typeof id === "number" && Number.isSafeInteger(id) && id > 0 ? id : 0;
}
