import { DrizzleQueryError } from "drizzle-orm";

/** One line for the terminal. */
export function describeError(error: unknown): string {
  // Drizzle's own message lists the query's parameters, which can be secrets.
  if (error instanceof DrizzleQueryError) {
    return `A database query failed: ${describeError(error.cause)}`;
  }
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().replace(/\s*\n\s*/g, " ");
}
