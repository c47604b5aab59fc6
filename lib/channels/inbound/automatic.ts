import type { Email } from "postal-mime";
import { OWN_HEADER } from "@/lib/platform/mail/message";

const AWAY = [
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
// "Out of office hours are wrong" is somebody's ticket, so the phrase must stand apart.
const AWAY_SUBJECT = new RegExp(
  `^[[(]?(?:${AWAY})\\s*(?:[:：\\])]|$|re:|-? ?\\[Ticketee\\])|^auto: (?:re: )?\\[Ticketee\\]`,
  "i",
);
const AWAY_HEADERS = ["x-autoreply", "x-autorespond", "x-ms-exchange-inbox-rules-loop"];

/** Why no person wrote this message, if none did. Answering such mail is how loops begin. */
export function whyAutomatic(email: Email): string | undefined {
  const header = (name: string): string | undefined =>
    email.headers.find(({ key }) => key === name.toLowerCase())?.value.trim();
  const says = (name: string, pattern: RegExp): boolean => pattern.test(header(name) ?? "");
  const sender = email.from?.address ?? "";
  const noReturn = says("return-path", /^<\s*>$/);

  if (header(OWN_HEADER)) return "It is Ticketee's own mail.";
  if (
    says("content-type", /^multipart\/report.*delivery-status/is) ||
    header("x-failed-recipients") ||
    /^mailer-daemon(@|$)/i.test(sender) ||
    (noReturn && /^postmaster@/i.test(sender))
  ) {
    const status = statusOf(email);
    return status ? `It is a bounce (status ${status}).` : "It is a bounce.";
  }

  const automatic =
    noReturn ||
    says("auto-submitted", /^(?!no\b)./i) ||
    says("content-type", /^multipart\/report/i) ||
    says("precedence", /^(auto[_-]reply|bulk|junk)/i) ||
    // Exchange puts narrower values on people's own mail too.
    says("x-auto-response-suppress", /\ball\b/i) ||
    AWAY_HEADERS.some((name) => header(name) !== undefined) ||
    AWAY_SUBJECT.test(email.subject?.trim() ?? "");
  return automatic ? "It is an automatic reply." : undefined;
}

function statusOf({ attachments, text = "" }: Email): string | undefined {
  const report = attachments.find(({ mimeType }) => mimeType.endsWith("delivery-status"));
  const said = report ? Buffer.from(report.content as ArrayBuffer).toString() : text;
  return /(?<![\d.])[45]\.\d\.\d{1,3}(?!\.?\d)/.exec(said)?.[0];
}
