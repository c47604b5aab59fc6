import { counted, humanize } from "@/lib/platform/text/humanize";

/** An error that the user can understand. Its message is one sentence, fit to show. */
export abstract class AppError extends Error {
  /** The HTTP status to answer with. */
  readonly status: number = 422;
}

/** Problems by field, each worded to follow the field's name: "can't be blank". */
export type FieldErrors = Record<string, string[]>;

export class Invalid extends AppError {
  /** `labels` name fields in the message. A path without one, such as `fields.cost`, is given as it is. */
  constructor(
    readonly fields: FieldErrors,
    labels: Record<string, string> = {},
  ) {
    const sentences = Object.entries(fields).flatMap(([field, problems]) => {
      const name = field.includes(".") ? (labels[field] ?? field) : humanize(field);
      return problems.map((problem) => `${name} ${problem}.`);
    });
    super(sentences.join(" "));
  }
}

/** Required fields are empty. A page can ask for them, and try again. */
export class Missing extends Invalid {}

/** Thrown for missing and hidden records alike, so that nobody can tell them apart. */
export class NotFound extends AppError {
  override readonly status = 404;

  constructor(noun: string) {
    super(`The ${noun} you were looking for could not be found.`);
  }

  /** A `catch` handler that turns NotFound into undefined, and rethrows any other error. */
  static ignore(error: unknown): undefined {
    if (error instanceof NotFound) return undefined;
    throw error;
  }
}

export class Forbidden extends AppError {
  override readonly status = 403;
}

/** The change no longer fits what is stored. `theirs` has the stored value of each clashing field. */
export class Conflict extends AppError {
  override readonly status = 409;

  constructor(
    message: string,
    readonly theirs: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

/** A form's key has already saved other input. `result` is what the verb returned then. */
export class AlreadySent extends AppError {
  override readonly status = 409;

  constructor(
    readonly result: unknown,
    readonly link?: { label: string; path: string },
  ) {
    super(
      "What you sent before your last changes was saved after all. Send this again to add it as well.",
    );
  }
}

/** A service that Ticketee depends on has failed. The request was valid, and may be retried. */
export class Unavailable extends AppError {
  override readonly status = 503;
}

export class RateLimited extends AppError {
  override readonly status = 429;

  constructor(
    readonly retryAfterSeconds: number,
    reason = "Too many attempts.",
  ) {
    super(`${reason} Try again in ${counted(Math.ceil(retryAfterSeconds / 60), "minute")}.`);
  }
}
