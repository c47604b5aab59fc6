import { isOutage } from "@/db/outage";
import { AppError, Invalid, RateLimited } from "@/lib/platform/errors";
import { type Format, respond } from "./formats";
import { apiName, renamed, renameErrorFields } from "./names";
import type { Route } from "./route";

const DATABASE_UNAVAILABLE = "The database is not answering. Try again in a moment.";

/** An error at the HTTP level, such as 405 or 413. Verbs never throw one. */
export class HttpRefusal extends AppError {
  constructor(
    override readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** The one place where the API turns an error into a response. */
export function errorResponse(error: unknown, format: Format, route?: Route): Response {
  if (error instanceof Invalid) return validationResponse(error, format, route);
  const { status, message, headers } = toHttpRefusal(error);
  return respond(format, format.error({ error: message }, [message]), { status, headers });
}

function toHttpRefusal(error: unknown): HttpRefusal {
  if (error instanceof HttpRefusal) return error;
  if (error instanceof RateLimited) return tooManyRequests(error.retryAfterSeconds);
  if (error instanceof AppError) return new HttpRefusal(error.status, error.message);
  console.error(error);
  if (isOutage(error)) return new HttpRefusal(503, DATABASE_UNAVAILABLE, { "retry-after": "5" });
  return new HttpRefusal(500, "Something went wrong on the server.");
}

export function tooManyRequests(seconds: number): HttpRefusal {
  return new HttpRefusal(429, "Rate limit exceeded.", { "retry-after": String(seconds) });
}

function validationResponse(error: Invalid, format: Format, route?: Route): Response {
  const renamedErrors = renameErrorFields(error.fields, (field) => renamed(field, route?.renames));
  const sentences = Object.entries(renamedErrors).flatMap(([field, problems]) =>
    problems.map((problem) => new Invalid({ [field]: [problem] }).message),
  );
  const fields = renameErrorFields(renamedErrors, apiName);
  const body = route?.classic ? fields : { error: sentences.join(" "), fields };
  // Version 1's XML error messages have no full stop.
  const xmlSentences = route?.classic
    ? sentences.map((sentence) => sentence.slice(0, -1))
    : sentences;
  return respond(format, format.error(body, xmlSentences), { status: 422 });
}
