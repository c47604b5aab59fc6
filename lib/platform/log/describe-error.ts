import { DrizzleQueryError } from "drizzle-orm";

/** Describes an error in one line for a person, including the cause wherever a library keeps it. */
export function describeError(error: unknown): string {
  // Drizzle's own message lists the query's parameters, which can be secrets.
  if (error instanceof DrizzleQueryError) {
    return `A database query failed: ${describeError(error.cause)}`;
  }
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  // The messages of `fetch` and the IMAP client say only that they failed, so use the cause.
  if (error instanceof TypeError && error.cause) return describeError(error.cause);
  if (error instanceof Error && "responseText" in error && error.responseText) {
    return `The server answered: ${describeError(error.responseText)}`;
  }
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().replace(/\s*\n\s*/g, " ");
}
