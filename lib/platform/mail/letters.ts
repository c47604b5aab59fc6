import type { ReactNode } from "react";
import type { Message } from "./message";

/**
 * One kind of outgoing mail. `Queued` is what the queue stores, and `Props` what the template gets.
 * A queued prop named `url` or `…Url` is a link into Ticketee, and follows a change of APP_URL.
 */
export interface Letter<Props, Queued = Props> {
  template(props: Props): ReactNode;
  subject(props: Props): string;
  /** The plain-text part. By default it is made from the HTML. */
  text?(props: Props): string;
  envelope?(props: Props): Pick<Message, "replyTo" | "headers" | "messageId" | "attachments">;
  /** Sends it under this name, and without Ticketee's in the subject. The address stays the same. */
  senderName?(props: Props): string;
  /** True if a person wrote it. It is then not marked as automatic, which filters would act on. */
  isPersonal?(props: Props): boolean;
  /** Set this if it is not written to an account, so that archiving one does not stop it. */
  toOutsider?: boolean;
  /**
   * Loads the props of mail that is queued as ids and never stored as text. It is called before
   * every attempt, and returns undefined if the mail may no longer be sent.
   */
  load?(queued: Queued): Promise<{ to: string; props: Props } | undefined>;
  /**
   * Set this if the props hold no secret. They are then kept after a refusal, so an admin can
   * retry.
   */
  retryable?: boolean;
  /** Called before every attempt, for mail that a later change can make wrong to send. */
  stillWanted?(props: Props): Promise<boolean>;
  /** Called before every attempt but the first, to keep alive what the mail offers. */
  beforeRetry?(queued: Queued): Promise<void>;
  /** Called once the provider has taken it, before it leaves the queue. */
  afterSending?(queued: Queued): Promise<void>;
}

/**
 * The type of every letter, by name. lib/wiring/jobs.ts adds them by declaration merging, so that
 * `queueMail` can check its props without importing the floors above.
 */
// oxlint-disable-next-line typescript/no-empty-object-type
export interface Letters {}

export type LetterName = keyof Letters;

export type PropsOf<Name extends LetterName> = Parameters<Letters[Name]["template"]>[0];

export type QueuedFor<Name extends LetterName> = Parameters<NonNullable<Letters[Name]["load"]>>[0];
