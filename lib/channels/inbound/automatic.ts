import type { Email } from "postal-mime";
import type { Purpose } from "@/lib/accounts/mail-keys/tokens";
import { SENDER_HOST_HEADER } from "@/lib/platform/mail/message";
import { settings } from "@/lib/platform/settings";
import { addressesOf, hasHeader, headerValues } from "./headers";
import { senderOf } from "./sender";
import { isSpam } from "./spam";

const AUTO_REPLY_SUBJECT = subjectPattern([
  "auto(?:matic|mated)?[ -]?(?:reply|response)|auto(?=: (?:re: )?\\[(?:Ticketee|#\\d+)\\])",
  "out of (?:the )?office (?:auto)?reply",
  "automatische antwort|abwesenheitsnotiz|réponse automatique",
  "respuesta automática|resposta automática|risposta automatica",
  "automatisch antwoord|autosvar|automatiskt svar|automaattinen vastaus",
  "odpowiedź automatyczna|automatická odpověď",
  "автоматический ответ|автоответ|自动回复|自動回覆|自動応答|자동 회신",
]);
const AWAY_SUBJECT = subjectPattern([
  "out of (?:the )?office|abwesend|absence du bureau|fuera de la oficina|fuori ufficio|afwezig",
]);
const AUTO_REPLY_HEADERS = ["x-autoreply", "x-autorespond", "x-autoresponse"];
const OWN_MAIL = "It is Ticketee's own mail.";
const AUTOMATIC_REPLY = "It is an automatic reply.";
const RULE_MAILBOX_HEADER = "x-ms-exchange-inbox-rules-loop";

/**
 * Returns the reason to treat a message as machine-generated, or undefined if a person wrote it.
 * Accepting such mail would send notifications, which can start a mail loop.
 */
export function automaticMailReason(email: Email, purpose?: Purpose): string | undefined {
  if (hasHeader(email, SENDER_HOST_HEADER)) return OWN_MAIL;

  const isNew = purpose === "new ticket" && !email.inReplyTo && !email.references;
  return hasAutomaticHeaders(email) || hasReplySubject(email, isNew) ? AUTOMATIC_REPLY : undefined;
}

/**
 * The same for a help desk, which takes what robots such as alerts write of their own accord. It
 * refuses only what a machine has sent in answer to a mail, and our own mail.
 */
export function automaticReplyReason(email: Email, isNew: boolean): string | undefined {
  const { hostname } = new URL(settings().APP_URL);
  if (headerValues(email, SENDER_HOST_HEADER).includes(hostname)) return OWN_MAIL;
  const isAnswer = hasReplySubject(email, isNew) && (!isNew || hasAutomaticHeaders(email));
  return hasReplyHeaders(email) || isAnswer ? AUTOMATIC_REPLY : undefined;
}

/** Only its subject makes it look like an automatic reply, and a person may be asking about one. */
export function mayBeAutomaticReply(email: Email): boolean {
  return hasReplySubject(email, true);
}

/** Whether a help desk may acknowledge a mail (RFC 3834). */
export function mayBeAnswered(email: Email): boolean {
  return !(
    hasHeader(email, SENDER_HOST_HEADER) ||
    hasAutomaticHeaders(email) ||
    mustNotBeAnswered(email) ||
    // Exchange puts this on whatever a rule redirects.
    (hasHeader(email, "x-auto-response-suppress", /\bautoreply\b/i) && !wasRedirectedByRule(email))
  );
}

/** Whether mail that is not marked as automatic must go unanswered all the same (RFC 3834). */
export function mustNotBeAnswered(email: Email): boolean {
  return (
    ["list-id", "list-post", "list-unsubscribe"].some((name) => hasHeader(email, name)) ||
    hasHeader(email, "precedence", /^list/i) ||
    isSpam(email) ||
    hasHeader(email, "authentication-results", /\bdmarc=fail\b/i) ||
    /^(?:no|do[-_.]?not)[-_.]?reply\b/.test(senderOf(email))
  );
}

function hasAutomaticHeaders(email: Email): boolean {
  const redirected = wasRedirectedByRule(email);
  const markedByRule =
    redirected && hasHeader(email, "x-ms-exchange-generated-message-source", /rules? agent/i);
  const harmless = ["", "no", "auto-forwarded", ...(markedByRule ? ["auto-generated"] : [])];
  return (
    wasSentByOwnRule(email) ||
    hasReplyHeaders(email) ||
    headerValues(email, "auto-submitted").some((value) => !harmless.includes(keywordOf(value))) ||
    hasHeader(email, "precedence", /^(bulk|junk)/i) ||
    // Only "All" counts, because Exchange sets the other values on mail that people write too.
    (hasHeader(email, "x-auto-response-suppress", /\ball\b/i) && !redirected)
  );
}

function hasReplySubject(email: Email, isNew: boolean): boolean {
  const subject = email.subject?.trim() ?? "";
  // A person may call a ticket "Out of office: the calendar is wrong".
  return AUTO_REPLY_SUBJECT.test(subject) || (AWAY_SUBJECT.test(subject) && !isNew);
}

function hasReplyHeaders(email: Email): boolean {
  return (
    hasHeader(email, "return-path", /^<\s*>$/) ||
    headerValues(email, "auto-submitted").some((value) => keywordOf(value) === "auto-replied") ||
    hasHeader(email, "content-type", /^multipart\/report/i) ||
    hasHeader(email, "precedence", /^auto[_-]reply/i) ||
    AUTO_REPLY_HEADERS.some((name) => hasHeader(email, name, /^(?!(no|false|0)$)/i))
  );
}

// Exchange marks whatever an inbox rule sends as automatic, and names the rule's mailbox. For a
// reply or a forward that is the sender's mailbox, and for a redirect it is a recipient's.
function wasSentByOwnRule(email: Email): boolean {
  return addressesOf(email, RULE_MAILBOX_HEADER).includes(senderOf(email));
}

function wasRedirectedByRule(email: Email): boolean {
  const mailboxes = addressesOf(email, RULE_MAILBOX_HEADER);
  if (mailboxes.length === 0) return false;

  const recipients = addressesOf(email, "to", "cc").map((address) =>
    address.replace(/\+[^@]*/, ""),
  );
  // A mailbox may be named by an alias, so each Resent-From accounts for any one of them.
  return (
    addressesOf(email, "resent-from").length >= mailboxes.length ||
    mailboxes.every((mailbox) => recipients.includes(mailbox))
  );
}

/** A header's first word, without its comments, quotes and parameters. */
function keywordOf(value: string): string {
  const bare = value.slice(0, 200).replace(/\([^)]*\)/g, "");
  return /[\w-]+/.exec(bare)?.[0].toLowerCase() ?? "";
}

// The phrase must be a prefix or the whole subject: "Out of office hours are wrong" is a real
// ticket.
function subjectPattern(phrases: string[]): RegExp {
  return new RegExp(
    `^[[(]?(?:${phrases.join("|")})\\s*(?:[:：\\])]|$|re:|-? ?\\[(?:Ticketee|#\\d+)\\])`,
    "i",
  );
}
