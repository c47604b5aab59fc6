import { Conflict, Forbidden, Invalid, NotFound } from "@/lib/platform/errors";

export class Repeated extends Conflict {
  constructor() {
    super("It is a repeated delivery of a message that was accepted before.");
  }
}

/** The message is at fault, or its sender, so delivering it again would not help. */
export function isRefusal(error: unknown): error is Error {
  return [Conflict, Forbidden, Invalid, NotFound].some((kind) => error instanceof kind);
}
