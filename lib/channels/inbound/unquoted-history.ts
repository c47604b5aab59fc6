import { attributionLength } from "./attribution";

// Outlook and its like put no ">" before the earlier message: just a rule and a few headers.

const ORIGINAL =
  /^-{2,} ?(original message|reply message|ursprüngliche nachricht|original-nachricht|message d'origine|mensaje original|mensagem original|messaggio originale|oorspronkelijk bericht|исходное сообщение|原始邮件) ?-{2,}$/i;
const FORWARDED =
  /forwarded message|weitergeleitete nachricht|message transféré|mensaje reenviado/i;
const RULE = /^[-_=*\s]*$/;
const ADDRESS = /\S@\S/;
const HEADER = /^\**(\p{L}[\p{L} .-]{0,20}?)\**\s?[:：]/u;
const FROM = /^(from|von|de|da|van|från|fra|od|от|від|lähettäjä|发件人|寄件者|差出人|보낸 사람)$/i;
const SENT =
  /^(sent|date|gesendet|datum|envoyé|enviado( el)?|enviada( em)?|fecha|inviato|data|verzonden|skickat|sendt|wysłano|odesláno|отправлено|дата|lähetetty|发送时间|送信日時|보낸 날짜)$/i;
// Room for a notice that the recipient's server has put above our first line.
const NOTICE_LINES = 12;

/** Where the history starts that ends with our marker on line `marker`, in any language. */
export function historyAbove(lines: string[], marker: number): number {
  for (let end = marker; end > 0 && end >= marker - NOTICE_LINES; end--) {
    let start = end;
    while (start > 0 && isHeader(lines, start - 1)) start--;
    const block = lines.slice(start, end);
    const directlyAbove = lines.slice(end, marker).every((line) => RULE.test(line));
    const ours =
      block.some((line) => line.includes("[Ticketee]")) ||
      (directlyAbove && block.slice(0, 2).some((line) => ADDRESS.test(line)));
    if (ours && block.length >= 3) return aboveRules(lines, start);
  }
  const end = aboveRules(lines, marker);
  return end - attributionLength(lines.slice(0, end), true);
}

/** Whether a paragraph is what a client puts above the earlier message. */
export function isLeadIn(paragraph: string[]): boolean {
  return (
    aboveRules(paragraph, paragraph.length) === 0 ||
    attributionLength(paragraph, true) > 0 ||
    paragraph.filter((line) => HEADER.test(line.trim())).length >= 3
  );
}

/** With no marker to go by, only the wordings that we know count. -1 if there is none. */
export function historyStart(lines: string[]): number {
  const start = lines.findIndex(
    (line, index) => ORIGINAL.test(line.trim()) || startsHeaders(lines, index),
  );
  if (start < 0) return -1;
  const above = aboveRules(lines, start);
  // What somebody forwards is what they mean to say.
  return FORWARDED.test(lines[above - 1] ?? "") ? -1 : above;
}

function startsHeaders(lines: string[], index: number): boolean {
  const names: string[] = [];
  for (const line of lines.slice(index, index + 7)) {
    const name = HEADER.exec(line.trim())?.[1];
    if (!name) break;
    names.push(name);
  }
  const [first = "", second = ""] = names;
  const opens = FROM.test(first) || (SENT.test(first) && FROM.test(second));
  // The line above is the writer's own lead-in: "These are the headers:".
  const introduced = /:\s*$/.test(lines[index - 1] || lines[index - 2] || "");
  return opens && !introduced && names.length >= 3 && names.some((name) => SENT.test(name));
}

/** A header, or the wrapped rest of a long one. The block starts at "From", whatever is above it. */
function isHeader(lines: string[], index: number): boolean {
  const nameAt = (at: number): string => HEADER.exec(lines[at]?.trim() ?? "")?.[1] ?? "";
  if (FROM.test(nameAt(index + 1)) && !SENT.test(nameAt(index))) return false;
  return nameAt(index) !== "" || (lines[index]!.trim() !== "" && nameAt(index - 1) !== "");
}

function aboveRules(lines: string[], index: number): number {
  let start = index;
  while (start > 0 && (RULE.test(lines[start - 1]!) || ORIGINAL.test(lines[start - 1]!.trim())))
    start--;
  return start;
}
