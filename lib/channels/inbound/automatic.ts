import type { Email } from "postal-mime";
import { SENDER_HOST_HEADER } from "@/lib/platform/mail/message";

const AUTO_REPLY_PHRASES = [
  "auto(?:matic|mated)?[ -]?(?:reply|response)",
  "out of (?:the )?office(?: (?:auto)?reply)?",
  "automatische antwort|abwesenheitsnotiz|abwesend",
  "réponse automatique|absence du bureau",
  "respuesta automática|fuera de la oficina",
  "resposta automática|risposta automatica|fuori ufficio",
  "automatisch antwoord|afwezig|autosvar|automatiskt svar|automaattinen vastaus",
  "odpowiedź automatyczna|automatická odpověď",
  "автоматический ответ|автоответ|自动回复|自動回覆|自動応答|자동 회신",
].join("|");
// The phrase must be a prefix or the whole subject: "Out of office hours are wrong" is a real
// ticket.
const AUTO_REPLY_SUBJECT = new RegExp(
  `^[[(]?(?:${AUTO_REPLY_PHRASES})\\s*(?:[:：\\])]|$|re:|-? ?\\[Ticketee\\])|^auto: (?:re: )?\\[Ticketee\\]`,
  "i",
);
const AUTO_REPLY_HEADERS = ["x-autoreply", "x-autorespond", "x-ms-exchange-inbox-rules-loop"];

/**
 * Returns the reason to treat a message as machine-generated, or undefined if a person wrote it.
 * Accepting such mail would send notifications, which can start a mail loop.
 */
export function automaticMailReason(email: Email): string | undefined {
  const header = (name: string): string | undefined =>
    email.headers.find(({ key }) => key === name.toLowerCase())?.value.trim();
  const headerMatches = (name: string, pattern: RegExp): boolean =>
    pattern.test(header(name) ?? "");
  const sender = email.from?.address ?? "";
  const nullReturnPath = headerMatches("return-path", /^<\s*>$/);

  if (header(SENDER_HOST_HEADER)) return "It is Ticketee's own mail.";
  if (
    headerMatches("content-type", /^multipart\/report.*delivery-status/is) ||
    header("x-failed-recipients") ||
    /^mailer-daemon(@|$)/i.test(sender) ||
    (nullReturnPath && /^postmaster@/i.test(sender))
  ) {
    const status = bounceStatus(email);
    return status ? `It is a bounce (status ${status}).` : "It is a bounce.";
  }

  const automatic =
    nullReturnPath ||
    headerMatches("auto-submitted", /^(?!no\b)./i) ||
    headerMatches("content-type", /^multipart\/report/i) ||
    headerMatches("precedence", /^(auto[_-]reply|bulk|junk)/i) ||
    // Only "All" counts, because Exchange sets the other values on mail that people write too.
    headerMatches("x-auto-response-suppress", /\ball\b/i) ||
    AUTO_REPLY_HEADERS.some((name) => header(name) !== undefined) ||
    AUTO_REPLY_SUBJECT.test(email.subject?.trim() ?? "");
  return automatic ? "It is an automatic reply." : undefined;
}

function bounceStatus({ attachments, text = "" }: Email): string | undefined {
  const report = attachments.find(({ mimeType }) => mimeType.endsWith("delivery-status"));
  const reportText = report ? Buffer.from(report.content as ArrayBuffer).toString() : text;
  return /(?<![\d.])[45]\.\d\.\d{1,3}(?!\.?\d)/.exec(reportText)?.[0];
}
