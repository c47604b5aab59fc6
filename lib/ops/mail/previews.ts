import { HOURS_VALID } from "@/lib/accounts/auth/links";
import { HOURS_TO_CONFIRM } from "@/lib/channels/desk-web/pending";
import { inboxAddressFor } from "@/lib/channels/inbound/addresses";
import { MAX_MEGABYTES } from "@/lib/channels/inbound/read";
import { LETTERS } from "@/lib/channels/mail/letters";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";
import { compose } from "@/lib/platform/mail/compose";
import type { Letter, LetterName, PropsOf } from "@/lib/platform/mail/letters";
import type { Message } from "@/lib/platform/mail/message";
import { settings } from "@/lib/platform/settings";
import { exactTime } from "@/lib/platform/time/format";

export const LETTER_NAMES = Object.keys(LETTERS) as LetterName[];

/** Composes a letter as it would be sent, with made-up content. */
export function previewLetter(actor: Actor, name: LetterName): Promise<Message> {
  authorizeAdmin(actor);
  return compose("ada@example.com", LETTERS[name] as Letter<object>, samples()[name]);
}

// The return type makes a new letter fail to compile until it has a sample here.
function samples(): { [Name in LetterName]: PropsOf<Name> } {
  const { APP_URL: appUrl } = settings();
  const url = `${appUrl}/sample`;
  return {
    notification: {
      thread: {
        type: "ticket",
        id: 12,
        title: "The basket forgets its contents",
        path: "/tickets/12",
      },
      projectName: "Web shop",
      headline: "Ben commented and changed the state to Open",
      text: "It happens only after **signing in**. @[Ada](1), is #9 the cause?",
      changes: ['State was modified from "New" to "Open"'],
      appUrl,
      watched: "ticket",
      unsubscribeUrl: url,
      oneClickUrl: url,
      replyTo: inboxAddressFor("sample"),
    },
    "bulk change": {
      actorName: "Ben",
      tickets: ["The basket forgets its contents", "Prices lack a currency"].map(
        (title, index) => ({
          id: 12 + index,
          title,
          path: `/tickets/${12 + index}`,
          projectName: "Web shop",
          changes: ['State was modified from "Open" to "Closed"'],
        }),
      ),
      appUrl,
      unsubscribeUrl: url,
      oneClickUrl: url,
    },
    confirmation: { url, hours: HOURS_VALID.confirmation },
    reset: { url, hours: HOURS_VALID.reset },
    "new address": { url, hours: HOURS_VALID["new address"] },
    "address in use": { resetUrl: url },
    invitation: { headline: "Ben invited you to the project Web shop", url, days: 7, token: "" },
    "kept as note": { ticketId: 12, url },
    "held mail": { projectName: "Web shop", count: 3, url },
    refusal: {
      cause: "other sender",
      ticketId: 12,
      address: "ada@example.com",
      from: "ada@home.example",
      reason: "",
      receivedAt: exactTime(new Date(), "UTC"),
      maxMegabytes: MAX_MEGABYTES,
      appUrl,
    },
    "help desk": {
      kind: "comment",
      deskName: "Support",
      ticketId: 12,
      subject: "Re: [#12] The basket forgets its contents",
      authorName: "Ben",
      text: "Thank you for telling us. It is **mended** now.",
      files: [],
      appUrl,
      url,
      replyTo: inboxAddressFor("sample"),
    },
    "confirm request": { url, hours: HOURS_TO_CONFIRM, deskName: "Support" },
    test: { appUrl },
  };
}
