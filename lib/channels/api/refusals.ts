import { isOutage } from "@/db/outage";
import { AppError, Invalid, RateLimited } from "@/lib/platform/errors";
import { type Format, respond } from "./formats";
import { apiName, renamed, withNames } from "./names";
import type { Route } from "./route";

const DATABASE_AWAY = "The database is not answering. Try again in a moment.";

/** A refusal that concerns HTTP itself, and that no verb would make. */
export class HttpRefusal extends AppError {
  constructor(
    override readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** The one place where an error becomes a response. */
export function refusal(error: unknown, format: Format, route?: Route): Response {
  if (error instanceof Invalid) return invalid(error, format, route);
  const { status, message, headers } = asHttp(error);
  return respond(format, format.error({ error: message }, [message]), { status, headers });
}

function asHttp(error: unknown): HttpRefusal {
  if (error instanceof HttpRefusal) return error;
  if (error instanceof RateLimited) return tooManyRequests(error.retryAfterSeconds);
  if (error instanceof AppError) return new HttpRefusal(error.status, error.message);
  console.error(error);
  if (isOutage(error)) return new HttpRefusal(503, DATABASE_AWAY, { "retry-after": "5" });
  return new HttpRefusal(500, "Something went wrong on the server.");
}

export function tooManyRequests(seconds: number): HttpRefusal {
  return new HttpRefusal(429, "Rate limit exceeded.", { "retry-after": String(seconds) });
}

function invalid(error: Invalid, format: Format, route?: Route): Response {
  const spoken = withNames(error.fields, (field) => renamed(field, route?.renames));
  const sentences = Object.entries(spoken).flatMap(([field, problems]) =>
    problems.map((problem) => new Invalid({ [field]: [problem] }).message),
  );
  const fields = withNames(spoken, apiName);
  const body = route?.classic ? fields : { error: sentences.join(" "), fields };
  // The classic shape has no full stop.
  const listed = route?.classic ? sentences.map((sentence) => sentence.slice(0, -1)) : sentences;
  return respond(format, format.error(body, listed), { status: 422 });
}
