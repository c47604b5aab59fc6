import { attributionLineCount } from "./attribution";

// Outlook and similar clients do not quote the earlier message with ">". They put only a divider
// and a few headers above it.

const ORIGINAL_MESSAGE =
  /^-{2,} ?(original message|reply message|ursprüngliche nachricht|original-nachricht|message d'origine|mensaje original|mensagem original|messaggio originale|oorspronkelijk bericht|исходное сообщение|原始邮件) ?-{2,}$/i;
const FORWARDED =
  /forwarded message|weitergeleitete nachricht|message transféré|mensaje reenviado/i;
const DIVIDER_OR_BLANK = /^[-_=*\s]*$/;
const ADDRESS = /\S@\S/;
const HEADER = /^\**(\p{L}[\p{L} .-]{0,20}?)\**\s?[:：]/u;
const FROM = /^(from|von|de|da|van|från|fra|od|от|від|lähettäjä|发件人|寄件者|差出人|보낸 사람)$/i;
const SENT =
  /^(sent|date|gesendet|datum|envoyé|enviado( el)?|enviada( em)?|fecha|inviato|data|verzonden|skickat|sendt|wysłano|odesláno|отправлено|дата|lähetetty|发送时间|送信日時|보낸 날짜)$/i;
// The recipient's mail server may insert a notice, such as "External mail", above our marker.
const MAX_NOTICE_LINES = 12;

/**
 * Returns the index of the history's first line, given the index of our marker. It works in any
 * language, because it goes by the layout of the lines above the marker.
 */
export function historyStartAboveMarker(lines: string[], marker: number): number {
  for (let end = marker; end > 0 && end >= marker - MAX_NOTICE_LINES; end--) {
    let start = end;
    while (start > 0 && isHeader(lines, start - 1)) start--;
    const block = lines.slice(start, end);
    const directlyAbove = lines.slice(end, marker).every((line) => DIVIDER_OR_BLANK.test(line));
    const isOurMail =
      block.some((line) => line.includes("[Ticketee]")) ||
      (directlyAbove && block.slice(0, 2).some((line) => ADDRESS.test(line)));
    if (isOurMail && block.length >= 3) return skipDividersUpwards(lines, start);
  }
  const end = skipDividersUpwards(lines, marker);
  return end - attributionLineCount(lines.slice(0, end), true);
}

/** Whether a paragraph is a divider, attribution or header block above the earlier message. */
export function isLeadIn(paragraph: string[]): boolean {
  return (
    skipDividersUpwards(paragraph, paragraph.length) === 0 ||
    attributionLineCount(paragraph, true) > 0 ||
    paragraph.filter((line) => HEADER.test(line.trim())).length >= 3
  );
}

/**
 * Returns the index of the history's first line, or -1 if there is no history. Without a marker to
 * go by, only the wordings listed in this file are recognized.
 */
export function historyStartWithoutMarker(lines: string[]): number {
  const start = lines.findIndex(
    (line, index) => ORIGINAL_MESSAGE.test(line.trim()) || startsHeaderBlock(lines, index),
  );
  if (start < 0) return -1;
  const above = skipDividersUpwards(lines, start);
  // Keep a forwarded message, because the sender included it on purpose.
  return FORWARDED.test(lines[above - 1] ?? "") ? -1 : above;
}

function startsHeaderBlock(lines: string[], index: number): boolean {
  const names: string[] = [];
  for (const line of lines.slice(index, index + 7)) {
    const name = HEADER.exec(line.trim())?.[1];
    if (!name) break;
    names.push(name);
  }
  const [first = "", second = ""] = names;
  const opensLikeHeaders = FROM.test(first) || (SENT.test(first) && FROM.test(second));
  // Headers that the sender introduces ("These are the headers:") are part of the reply.
  const introduced = /:\s*$/.test(lines[index - 1] || lines[index - 2] || "");
  return (
    opensLikeHeaders && !introduced && names.length >= 3 && names.some((name) => SENT.test(name))
  );
}

/**
 * Whether a line is a header or the continuation of a wrapped one. A line above "From" counts only
 * if it is the date header, since a reply can look like a header too ("Note: yes").
 */
function isHeader(lines: string[], index: number): boolean {
  const nameAt = (at: number): string => HEADER.exec(lines[at]?.trim() ?? "")?.[1] ?? "";
  if (FROM.test(nameAt(index + 1)) && !SENT.test(nameAt(index))) return false;
  return nameAt(index) !== "" || (lines[index]!.trim() !== "" && nameAt(index - 1) !== "");
}

function skipDividersUpwards(lines: string[], index: number): number {
  let start = index;
  while (
    start > 0 &&
    (DIVIDER_OR_BLANK.test(lines[start - 1]!) || ORIGINAL_MESSAGE.test(lines[start - 1]!.trim()))
  )
    start--;
  return start;
}
