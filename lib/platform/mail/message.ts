/** A composed outgoing mail. */
export interface Message {
  /** The Message-ID and the provider's idempotency key. It changes only if the content does. */
  id: string;
  /** A Message-ID in place of `id`, without brackets, for a mail that later ones refer to. */
  messageId?: string;
  date: string;
  from: string;
  to: string;
  replyTo?: string;
  subject: string;
  text: string;
  html: string;
  headers: Record<string, string>;
  attachments?: Attachment[];
}

export interface Attachment {
  filename: string;
  contentType: string;
  /** In base64. */
  content: string;
  /** Set for an image that the HTML shows as `cid:…`. */
  contentId?: string;
}

/** Every outgoing mail has this header, so that Ticketee recognizes one that comes back. */
export const SENDER_HOST_HEADER = "X-Ticketee-Host";

/**
 * Resolves once the provider has accepted the message. Any error but `Refused` means "try again".
 */
export type Transport = (message: Message) => Promise<void>;

/** The recipient or the message is at fault, so it will never be accepted. */
export class Refused extends Error {}

/** The provider takes no mail from us until a quota is renewed or an admin mends something. */
export class Blocked extends Error {}

/** The provider has asked for a retry after `seconds`. */
export class Deferred extends Error {
  constructor(
    message: string,
    readonly seconds: number,
  ) {
    super(message);
  }
}
