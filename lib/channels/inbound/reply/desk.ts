import type { Email } from "postal-mime";
import type { Contact } from "@/db/schema";
import { REPLY_MARKER } from "../marker";
import { redactTokens } from "../redact";
import { findQuotedDeskMail } from "./desk-sent";
import { type Reply, extractReply } from "./extract";
import { type Frame, LINK_END, LINK_START, firstMatch, lastMatch, wrappable } from "./frame";

// The fixed parts of emails/desk-mail.tsx. The desk's name may have changed since.
const HEADING = new RegExp(
  wrappable(
    String.raw`^\s*(?:[^]{0,300}?· Request #\d+\W{0,9})?(?:We have received your request\.|[^]{0,300}? (?:answered|opened this request for you):)`,
  ),
);
const BUTTON = new RegExp(`${LINK_START}${wrappable("View the conversation")}${LINK_END}`, "g");
const FOOTER = new RegExp(
  wrappable(
    String.raw`Reply to this mail to add to request #\d+\.(?: If you did not write to us, you can ignore this mail\.)?`,
  ),
  "g",
);

/** `readReply` for a contact's answer to a help desk's mail. */
export function readAnswer(
  email: Email,
  body: string,
  contact: Pick<Contact, "id" | "ticketId">,
): Promise<Reply> {
  return extractReply(redactTokens(body, []), {
    subject: email.subject ?? "",
    ticketId: contact.ticketId,
    ourSubject: `[#${contact.ticketId}]`,
    findFrame: findDeskFrame,
    findSent: (history) => findQuotedDeskMail(contact, email.inReplyTo, history),
  });
}

function findDeskFrame(history: string): Frame {
  const start = history.indexOf(REPLY_MARKER);
  const marker = start < 0 ? undefined : { start, end: start + REPLY_MARKER.length };
  const heading = firstMatch(HEADING, history, marker?.end ?? 0);
  const footer = lastMatch(FOOTER, history);
  const button = lastMatch(BUTTON, history.slice(0, footer?.start));
  return {
    spans: [marker, heading, button, footer].filter((span) => span !== undefined),
    start: Math.max(start, 0),
    end: footer?.end,
  };
}
