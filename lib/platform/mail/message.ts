/** A mail as it goes out. */
export interface Message {
  /** Unique, and the same on every attempt: the Message-ID, and the provider's idempotency key. */
  id: string;
  date: string;
  from: string;
  to: string;
  replyTo?: string;
  subject: string;
  text: string;
  html: string;
  headers: Record<string, string>;
}

/** On all that we send, so that it is known if it comes back. */
export const OWN_HEADER = "X-Ticketee-Host";

/** Resolves once the message is in other hands. Any error but `Refused` means "try again". */
export type Transport = (message: Message) => Promise<void>;

/** This message will never be accepted. */
export class Refused extends Error {}

/** The provider has said when to come back. */
export class Deferred extends Error {
  constructor(
    message: string,
    readonly seconds: number,
  ) {
    super(message);
  }
}
