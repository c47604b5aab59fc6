import { db } from "@/db/client";
import { AddressInUse } from "@/emails/address-in-use";
import { Confirmation } from "@/emails/confirmation";
import { Invitation, type InvitationProps } from "@/emails/invitation";
import { NewAddress } from "@/emails/new-address";
import { Reset } from "@/emails/reset";
import { TestMail } from "@/emails/test-mail";
import { renewLink } from "@/lib/accounts/auth/links";
import type { MailedPurpose } from "@/lib/accounts/auth/mailed-links";
import { contactLetter } from "@/lib/channels/desk-mail/letter";
import { confirmRequestLetter } from "@/lib/channels/desk-web/letter";
import { heldLetter } from "@/lib/channels/inbound/desk/held-letter";
import { noticeLetter } from "@/lib/channels/inbound/notice-letter";
import { keptAsNoteLetter } from "@/lib/channels/inbound/reply/kept-as-note";
import { bulkChangeLetter, notificationLetter } from "@/lib/channels/notifications/letter";
import type { Letter } from "@/lib/platform/mail/letters";
import { isValidInvitationToken } from "@/lib/tracker/invitations/offers";

/** Every kind of mail, under the name that it is queued with. Props are stored as JSON. */
export const LETTERS = {
  notification: notificationLetter,
  "bulk change": bulkChangeLetter,
  confirmation: linkLetter("confirmation", Confirmation, "Confirmation instructions"),
  reset: linkLetter("reset", Reset, "Reset password instructions"),
  "new address": linkLetter("new address", NewAddress, "Confirm your new address"),
  "address in use": letter({
    template: AddressInUse,
    subject: () => "You already have an account",
  }),
  invitation: letter<InvitationProps & { token: string }>({
    template: Invitation,
    subject: ({ headline }) => headline,
    stillWanted: ({ token }) => isValidInvitationToken(token),
  }),
  refusal: noticeLetter,
  "kept as note": keptAsNoteLetter,
  "held mail": heldLetter,
  "help desk": contactLetter,
  "confirm request": confirmRequestLetter,
  test: letter({ template: TestMail, subject: () => "Test mail", retryable: true }),
};

/** A quota can hold mail up for longer than its link lasts, so the hours count from the sending. */
function linkLetter<Props extends { url: string }>(
  purpose: MailedPurpose,
  template: Letter<Props>["template"],
  subject: string,
): Letter<Props> {
  return {
    template,
    subject: () => subject,
    beforeRetry: ({ url }) => renewLink(db(), purpose, new URL(url).searchParams.get("token")),
  };
}

function letter<Props>(definition: Letter<Props>): Letter<Props> {
  return definition;
}
