import { attributionLineCount } from "./attribution";
import {
  ADDRESS,
  headerBlockAt,
  headerName,
  isHeader,
  isIntroduced,
  namesSender,
  namesSenderAndDate,
} from "./headers";
import { QUOTED, bare } from "./lines";

// Outlook and similar clients do not quote the earlier message with ">". They put only a divider
// and a few headers above it. Each `historyStart` function returns the index of its first line.

export const ORIGINAL_MESSAGE =
  /^-{2,} ?(original message|reply message|ursprüngliche nachricht|original-nachricht|message d'origine|mensaje original|mensagem original|messaggio originale|oorspronkelijk bericht|исходное сообщение|原始邮件) ?-{2,}$/i;
const DIVIDER_OR_BLANK = /^[-_=*|\s]*$/;
// "----- Mail original -----" in any language, or Zoho's "---- On 4 May, Al wrote ---".
const DASHED_TITLE = /^-{4,} ?\p{L}.{0,200}-{3}$/u;

/** Finds the first headers with our subject, which may be those of the sender's earlier reply. */
export function historyStartAtOurSubject(lines: string[], ourSubject: string): number | undefined {
  const start = lines.findIndex(
    (line, index) =>
      !QUOTED.test(line) &&
      headerBlockAt(lines, index).some((header) => header.includes(ourSubject)) &&
      !isIntroduced(lines, index),
  );
  return start < 0 ? undefined : skipDividersUpwards(lines, start);
}

/** Goes by the layout of the lines directly above our marker, so it works in any language. */
export function historyStartAboveMarker(
  lines: string[],
  marker: number,
  ourSubject: string,
): number {
  const end = skipDividersUpwards(lines, marker);
  let start = end;
  while (start > 0 && isHeader(lines, start - 1)) start--;
  const block = lines.slice(start, end);
  const isOurMail =
    block.some((line) => line.includes(ourSubject)) ||
    block.slice(0, 2).some((line) => ADDRESS.test(line));
  return isOurMail && block.length >= 3
    ? skipDividersUpwards(lines, start)
    : end - attributionLineCount(lines.slice(0, end), true);
}

/** Without a marker to go by, only the listed wordings are recognized. */
export function historyStartWithoutMarker(lines: string[]): number | undefined {
  const start = lines.findIndex(
    (line, index) =>
      !QUOTED.test(line) &&
      (ORIGINAL_MESSAGE.test(line.trim()) ||
        (namesSenderAndDate(headerBlockAt(lines, index)) && !isIntroduced(lines, index))),
  );
  return start < 0 ? undefined : skipDividersUpwards(lines, start);
}

/** Counts the lines at the start of a history that the client wrote: dividers, headers and so on. */
export function leadInLength(lines: string[]): number {
  let start = 0;
  while (start < lines.length && isDivider(lines[start]!)) start++;
  const attribution = [3, 2, 1].find(
    (count) => attributionLineCount(lines.slice(start, start + count), true) === count,
  );
  const headers = headerName(lines[start]) ? headerBlockAt(lines, start).length : 0;
  return start + (headers || (attribution ?? 0));
}

/**
 * Some clients write more above the history of our mail: headers with gaps between them, or a
 * title between dashes. Returns the first line of that, or `start` if there is none.
 */
export function leadInStart(lines: string[], start: number, ourSubject: string): number {
  const lastAbove = (index: number): number =>
    lines.slice(0, index).findLastIndex((line) => bare(line) !== "");
  let first = start;
  const subject = lastAbove(start);
  if (headerName(lines[subject]) && lines[subject]!.includes(ourSubject)) {
    const sender = lines.slice(0, subject).findLastIndex(namesSender);
    const hasGaps =
      sender >= 0 && lines.slice(sender, subject).every((line) => !bare(line) || headerName(line));
    first = hasGaps ? sender : subject;
    while (!hasGaps && headerName(lines[first - 1])) first--;
    first = skipDividersUpwards(lines, first);
  }
  const title = lastAbove(first);
  return DASHED_TITLE.test(bare(lines[title] ?? "")) ? title : first;
}

function skipDividersUpwards(lines: string[], index: number): number {
  let start = index;
  while (start > 0 && isDivider(lines[start - 1]!)) start--;
  return start;
}

function isDivider(line: string): boolean {
  return DIVIDER_OR_BLANK.test(bare(line)) || ORIGINAL_MESSAGE.test(bare(line));
}
