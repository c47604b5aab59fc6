/** A time in a query. The plus of its offset arrives as a space unless it was escaped. */
export function timeInQuery(value: unknown): string | undefined {
  return value === undefined ? undefined : String(value).replace(/ (?=\d\d:\d\d$)/, "+");
}
