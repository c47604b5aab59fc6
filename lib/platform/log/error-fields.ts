import { redact } from "./redact";

export interface ErrorFields {
  type: string;
  message: string;
  code?: string;
  stack?: string[];
  cause?: ErrorFields;
}

const MAX_CAUSE_DEPTH = 4;

/**
 * Picks the fields of an error that are safe to log. The others may hold a query's values, a
 * request or a response.
 */
export function errorFields(error: unknown, depth = 1): ErrorFields {
  if (!(error instanceof Error)) return { type: typeof error, message: redact(String(error)) };
  const { code } = error as { code?: unknown };
  const cause = causeOf(error);
  return {
    type: error.name,
    message: redact(withoutValues(error.message, code)),
    ...(typeof code === "string" && { code: redact(code) }),
    ...(depth === 1 && { stack: frames(error) }),
    ...(cause && depth < MAX_CAUSE_DEPTH && { cause: errorFields(cause, depth + 1) }),
  };
}

/** Summarizes an error and its causes in one line. */
export function summarize({ type, message, cause }: ErrorFields): string {
  const [first = ""] = message.split("\n", 1);
  const own = first.startsWith("Failed query:") ? "A database query failed" : first || type;
  return cause ? `${own}: ${summarize(cause)}` : own;
}

function causeOf(error: Error): Error | undefined {
  // next-auth wraps its causes as `{ err }`.
  const wrapped = (error.cause as { err?: unknown } | undefined)?.err;
  const first: unknown = error instanceof AggregateError ? error.errors[0] : undefined;
  return [error.cause, wrapped, first].find((candidate) => candidate instanceof Error);
}

/** Hides the invalid value that PostgreSQL quotes in errors of SQLSTATE class 22. */
function withoutValues(message: string, code: unknown): string {
  return /^22\w{3}$/.test(String(code)) ? message.replace(/"[^]*"/, '"[hidden]"') : message;
}

/** Removes the message from the stack first, because any of its lines may look like a frame. */
function frames({ stack = "", message }: Error): string[] {
  const lines = stack.replace(message, "").split("\n");
  return lines.filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line)).map((line) => line.slice(7));
}
