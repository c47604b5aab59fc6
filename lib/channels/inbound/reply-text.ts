import { attributionLength } from "./attribution";
import { REPLY_MARKER } from "./marker";
import { historyAbove, historyStart, isLeadIn } from "./unquoted-history";

interface Block {
  quoted: boolean;
  lines: string[];
}

const MARKER_WORDS = REPLY_MARKER.replace(/ ?== ?/g, "");
const MARKER = new RegExp(
  `[=*\\\\ ]{0,8}${MARKER_WORDS.replaceAll(" ", "[\\s>]{1,8}")}[=*\\\\ ]{0,8}`,
);
const QUOTED = /^ {0,3}>/;
const LAST_LINE_OF_OURS = /\/unsubscribe\?token=/;
const CONTEXT_LINES = 3;
const SIGNATURE_LINES = 6;

/** What the sender wrote, without the history that their client quoted. When unsure, it keeps. */
export function replyText(body: string): string {
  const lines = markerOnOwnLine(body).split("\n");
  const text = withoutQuotedHistory(withoutUnquotedHistory(lines));
  return (text.trim() ? text : justAboveMarker(lines)).replace(/^\s*\n/, "").trimEnd();
}

/** Whoever takes the marker at its word writes inside the history, below the client's lead-in. */
function justAboveMarker(lines: string[]): string {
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

// A client may wrap the marker, embolden it, or run it on after the reply.
function markerOnOwnLine(body: string): string {
  const match = MARKER.exec(body);
  if (!match?.[0].includes("=")) return body;
  const before = body.slice(0, match.index);
  const lead = before.slice(before.lastIndexOf("\n") + 1);
  const gap = /^[\s>]*$/.test(lead) ? "" : QUOTED.test(lead) ? "\n> " : "\n";
  return `${before}${gap}${REPLY_MARKER}${body.slice(match.index + match[0].length)}`;
}

function withoutUnquotedHistory(lines: string[]): string[] {
  const marker = lines.findIndex((line) => line.includes(REPLY_MARKER));
  if (marker < 0) {
    const start = historyStart(lines);
    const above = lines.slice(0, Math.max(start, 0));
    return above.some((line) => line.trim()) ? above : lines;
  }
  if (QUOTED.test(lines[marker]!)) return lines;

  const above = lines.slice(0, historyAbove(lines, marker));
  if (above.some((line) => line.trim())) return above;
  // Nothing above the line: the answer may be below all that we wrote.
  const end = lines.findLastIndex((line) => LAST_LINE_OF_OURS.test(line));
  return lines.slice(Math.max(end, marker) + 1);
}

/** Runs of quoted and of own lines. A blank line stays with the run that it follows. */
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

function withoutQuotedHistory(all: string[]): string {
  const blocks = blocksOf(all);
  const start = blocks.findIndex((block, index) => block.quoted && isHistory(blocks, index));
  if (start < 0) return withoutSignature(all, true).join("\n");

  const history = blocks.slice(start);
  const interleaved = history.filter(({ quoted }) => quoted).length > 1;
  const kept = blocks.map(({ quoted, lines }, index) => {
    if (!quoted) {
      const lead =
        index + 1 >= start && blocks[index + 1] ? attributionAbove(blocks, index + 1) : 0;
      // Block by block, since some clients put the signature above the quotation.
      return dropTrailingBlanks(withoutSignature(lines.slice(0, lines.length - lead), index === 0));
    }
    if (index < start) return lines;
    // An answer between quotations makes no sense without the last words of its question.
    return interleaved && blocks[index + 1] ? lastWords(lines) : [];
  });
  return kept
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/** Otherwise it is the writer's own quotation, of an error message perhaps. */
function isHistory(blocks: Block[], index: number): boolean {
  const { lines } = blocks[index]!;
  const firstLine = lines[0]!.replace(/^[\s>]+/, "");
  if (
    holdsMarker(lines) ||
    attributionAbove(blocks, index) ||
    attributionLength([firstLine], false)
  )
    return true;
  const introduced = /:\s*$/.test(blocks[index - 1]?.lines.at(-1) ?? ":");
  return index === blocks.length - 1 && !introduced;
}

function attributionAbove(blocks: Block[], index: number): number {
  return attributionLength(blocks[index - 1]?.lines ?? [], holdsMarker(blocks[index]!.lines));
}

function holdsMarker(lines: string[]): boolean {
  return lines.some((line) => line.includes(REPLY_MARKER));
}

function lastWords(quoted: string[]): string[] {
  const isGap = (line: string): boolean => /^[\s>]*$/.test(line) || line.includes(REPLY_MARKER);
  const said = quoted.slice(0, quoted.findLastIndex((line) => !isGap(line)) + 1);
  return said.slice(said.findLastIndex(isGap) + 1).slice(-CONTEXT_LINES);
}

function dropTrailingBlanks(lines: string[]): string[] {
  while (lines.at(-1)?.trim() === "") lines.pop();
  return lines;
}

// Only the standard "-- " counts, and only above a few lines: "---" and "Regards," start real text.
function withoutSignature(lines: string[], isFirst: boolean): string[] {
  const start = lines.lastIndexOf("-- ");
  if (start < (isFirst ? 1 : 0)) return lines;
  const signature = lines.slice(start).join("\n");
  const short = signature.trim().split("\n").length <= SIGNATURE_LINES + 1;
  return short && !/^(P\.? ?S\b|```)/im.test(signature) ? lines.slice(0, start) : lines;
}
