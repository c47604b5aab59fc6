import type { ReactNode } from "react";
import { AddressInUse } from "@/emails/address-in-use";
import { Confirmation } from "@/emails/confirmation";
import { Invitation, type InvitationProps } from "@/emails/invitation";
import { NewAddress } from "@/emails/new-address";
import { Reset } from "@/emails/reset";
import { Trial } from "@/emails/trial";
import { isOnOffer } from "@/lib/tracker/invitations/offers";
import { notificationLetter } from "@/lib/channels/notifications/letter";
import type { Message } from "./message";

export interface Letter<Props, Queued = Props> {
  template(props: Props): ReactNode;
  subject(props: Props): string;
  /** Without one, the text part is made from the HTML. */
  text?(props: Props): string;
  envelope?(props: Props): Pick<Message, "replyTo" | "headers">;
  /**
   * For mail that is queued as ids and never stored as text. Asked before every attempt, it gives
   * what may be sent now, if anything.
   */
  load?(queued: Queued): Promise<{ to: string; props: Props } | undefined>;
  /** Its props hold no secret, so they are kept after a refusal and an admin can retry. */
  retryable?: boolean;
  /** Asked before every attempt, for mail that a later change can make wrong to send. */
  stillWanted?(props: Props): Promise<boolean>;
}

/** Every kind of mail, under the name that it is queued with. Props are stored as JSON. */
export const LETTERS = {
  notification: notificationLetter,
  confirmation: letter({ template: Confirmation, subject: () => "Confirmation instructions" }),
  reset: letter({ template: Reset, subject: () => "Reset password instructions" }),
  "new address": letter({ template: NewAddress, subject: () => "Confirm your new address" }),
  "address in use": letter({
    template: AddressInUse,
    subject: () => "You already have an account",
  }),
  invitation: letter<InvitationProps & { token: string }>({
    template: Invitation,
    subject: ({ headline }) => headline,
    stillWanted: ({ token }) => isOnOffer(token),
  }),
  test: letter({ template: Trial, subject: () => "Test mail", retryable: true }),
};

export type LetterName = keyof typeof LETTERS;

export type PropsOf<Name extends LetterName> = Parameters<(typeof LETTERS)[Name]["template"]>[0];

export type QueuedFor<Name extends LetterName> = Parameters<
  NonNullable<(typeof LETTERS)[Name]["load"]>
>[0];

function letter<Props>(definition: Letter<Props>): Letter<Props> {
  return definition;
}
