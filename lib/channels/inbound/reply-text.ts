import { attributionLineCount } from "./attribution";
import { REPLY_MARKER } from "./marker";
import { historyStartAboveMarker, historyStartWithoutMarker, isLeadIn } from "./unquoted-history";

interface Block {
  quoted: boolean;
  lines: string[];
}

const MARKER_WORDS = REPLY_MARKER.replace(/ ?== ?/g, "");
const MARKER = new RegExp(
  `[=*\\\\ ]{0,8}${MARKER_WORDS.replaceAll(" ", "[\\s>]{1,8}")}[=*\\\\ ]{0,8}`,
);
const QUOTED = /^ {0,3}>/;
const UNSUBSCRIBE_LINE = /\/unsubscribe\?token=/;
const CONTEXT_LINES = 3;
const MAX_SIGNATURE_LINES = 6;

/**
 * Extracts what the sender wrote, without the history that their mail client quoted. When in doubt,
 * it keeps the text.
 */
export function replyText(body: string): string {
  const lines = markerOnOwnLine(body).split("\n");
  const text = withoutQuotedHistory(withoutUnquotedHistory(lines));
  return (text.trim() ? text : replyInsideHistory(lines)).replace(/^\s*\n/, "").trimEnd();
}

/**
 * Finds a reply that was typed directly above the marker, and so inside the history, below the
 * attribution or headers that the mail client added.
 */
function replyInsideHistory(lines: string[]): string {
  const marker = lines.findIndex((line) => line.includes(REPLY_MARKER));
  if (marker < 0) return "";
  const above = lines.slice(0, marker);
  const start = QUOTED.test(lines[marker]!)
    ? above.findLastIndex((line) => !QUOTED.test(line)) + 1
    : 0;
  const paragraphs = above
    .slice(start)
    .map((line) => line.replace(/^ {0,3}> ?/, "").trimEnd())
    .join("\n")
    .split("\n\n");
  const first = paragraphs.findIndex((paragraph) => !isLeadIn(paragraph.trim().split("\n")));
  return first < 0 ? "" : paragraphs.slice(first).join("\n\n");
}

// Restores the marker to a line of its own. A mail client may wrap it, make it bold, or join it to
// the reply's last line.
function markerOnOwnLine(body: string): string {
  const match = MARKER.exec(body);
  if (!match?.[0].includes("=")) return body;
  const before = body.slice(0, match.index);
  const linePrefix = before.slice(before.lastIndexOf("\n") + 1);
  const gap = /^[\s>]*$/.test(linePrefix) ? "" : QUOTED.test(linePrefix) ? "\n> " : "\n";
  return `${before}${gap}${REPLY_MARKER}${body.slice(match.index + match[0].length)}`;
}

function withoutUnquotedHistory(lines: string[]): string[] {
  const marker = lines.findIndex((line) => line.includes(REPLY_MARKER));
  if (marker < 0) {
    const start = historyStartWithoutMarker(lines);
    const above = lines.slice(0, Math.max(start, 0));
    return above.some((line) => line.trim()) ? above : lines;
  }
  if (QUOTED.test(lines[marker]!)) return lines;

  const above = lines.slice(0, historyStartAboveMarker(lines, marker));
  if (above.some((line) => line.trim())) return above;
  // There is no text above the history, so the reply may be below our notification's last line.
  const end = lines.findLastIndex((line) => UNSUBSCRIBE_LINE.test(line));
  return lines.slice(Math.max(end, marker) + 1);
}

/** Groups lines into quoted and unquoted blocks. A blank line belongs to the block above it. */
function blocksOf(lines: string[]): Block[] {
  const blocks: Block[] = [];
  const lastFence = lines.findLastIndex((line) => line.startsWith("```"));
  let inCode = false;
  for (const [index, line] of lines.entries()) {
    if (line.startsWith("```")) inCode = !inCode && index < lastFence;
    const quoted = !inCode && QUOTED.test(line);
    const current = blocks.at(-1);
    if (current && (current.quoted === quoted || line.trim() === "")) current.lines.push(line);
    else blocks.push({ quoted, lines: [line] });
  }
  for (const block of blocks) dropTrailingBlanks(block.lines);
  return blocks;
}

function withoutQuotedHistory(allLines: string[]): string {
  const blocks = blocksOf(allLines);
  const start = blocks.findIndex((block, index) => block.quoted && isHistory(blocks, index));
  if (start < 0) return withoutSignature(allLines, true).join("\n");

  const history = blocks.slice(start);
  const interleaved = history.filter(({ quoted }) => quoted).length > 1;
  const kept = blocks.map(({ quoted, lines }, index) => {
    if (!quoted) {
      const attributionLines =
        index + 1 >= start && blocks[index + 1] ? attributionAbove(blocks, index + 1) : 0;
      // Look for a signature in each block, since some clients put it above the quotation.
      return dropTrailingBlanks(
        withoutSignature(lines.slice(0, lines.length - attributionLines), index === 0),
      );
    }
    if (index < start) return lines;
    // An inline reply makes no sense without the last lines of the quotation that it answers.
    return interleaved && blocks[index + 1] ? lastQuotedLines(lines) : [];
  });
  return kept
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/**
 * Whether a quoted block is the earlier mail, rather than something that the sender chose to quote,
 * such as an error message.
 */
function isHistory(blocks: Block[], index: number): boolean {
  const { lines } = blocks[index]!;
  const firstLine = lines[0]!.replace(/^[\s>]+/, "");
  if (
    containsMarker(lines) ||
    attributionAbove(blocks, index) ||
    attributionLineCount([firstLine], false)
  )
    return true;
  const introduced = /:\s*$/.test(blocks[index - 1]?.lines.at(-1) ?? ":");
  return index === blocks.length - 1 && !introduced;
}

function attributionAbove(blocks: Block[], index: number): number {
  return attributionLineCount(blocks[index - 1]?.lines ?? [], containsMarker(blocks[index]!.lines));
}

function containsMarker(lines: string[]): boolean {
  return lines.some((line) => line.includes(REPLY_MARKER));
}

function lastQuotedLines(quoted: string[]): string[] {
  const isGap = (line: string): boolean => /^[\s>]*$/.test(line) || line.includes(REPLY_MARKER);
  const trimmed = quoted.slice(0, quoted.findLastIndex((line) => !isGap(line)) + 1);
  return trimmed.slice(trimmed.findLastIndex(isGap) + 1).slice(-CONTEXT_LINES);
}

function dropTrailingBlanks(lines: string[]): string[] {
  while (lines.at(-1)?.trim() === "") lines.pop();
  return lines;
}

// Only the standard "-- " delimiter with a few lines below it counts as a signature. Real text
// often follows "---" or "Regards,".
function withoutSignature(lines: string[], isFirstBlock: boolean): string[] {
  const start = lines.lastIndexOf("-- ");
  if (start < (isFirstBlock ? 1 : 0)) return lines;
  const signature = lines.slice(start).join("\n");
  const short = signature.trim().split("\n").length <= MAX_SIGNATURE_LINES + 1;
  return short && !/^(P\.? ?S\b|```)/im.test(signature) ? lines.slice(0, start) : lines;
}
