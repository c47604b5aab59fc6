import { type Frame, findFrame } from "./frame";
import { MARKER_LINE } from "./lines";
import { withoutUnusedLinks } from "./link-list";
import type { Sent } from "./sent";
import { type Envelope, type Split, splitReply } from "./split";
import { typedInHistory } from "./typed";
import type { Span } from "./words";

export interface Reply {
  /** What the sender wrote. */
  text: string;
  /** The rest of the mail. */
  cut: string;
}

interface Context extends Envelope {
  /** The notification that this history quotes, in each form that it was sent in. */
  findSent: (history: string) => Promise<Sent>;
  /** Set if our mail was not a notification. */
  findFrame?: typeof findFrame;
}

const QUESTION_LINES = 3;
const MAX_QUESTION_LENGTH = 300;
// Twice the longest comment. A longer history is not our notification with a few answers.
const MAX_COMPARED_LENGTH = 200_000;

/**
 * Extracts what the sender wrote: above, below and between the quoted lines, and inside them. When
 * in doubt, it keeps the text.
 */
export async function extractReply(body: string, context: Context): Promise<Reply> {
  const split = splitReply(body, context);
  const { history, nested } = split;
  const comparable = history !== "" && !nested && history.length <= MAX_COMPARED_LENGTH;
  const frame = (context.findFrame ?? findFrame)(comparable ? history : "", context.ticketId);
  const sent =
    comparable || split.interleaved
      ? await context.findSent(history.slice(0, MAX_COMPARED_LENGTH))
      : [];
  const typed = comparable ? typedInHistory(split, frame, sent) : [];
  const joined = textsInOrder(split, typed, frame, sent !== "withdrawn").join("\n\n");
  const text = trimBlankLines(withoutUnusedLinks(joined, history));
  return { text, cut: trimBlankLines(withoutLines(body, linesKept(split, text))) };
}

/** An answer makes no sense alone, so its question stands above it, if that may be quoted. */
function textsInOrder(
  { history, own, interleaved }: Split,
  typed: Span[],
  frame: Frame,
  mayQuote: boolean,
): string[] {
  const answers = [
    ...own.map(({ at, text }) => ({ start: at, end: at, text, inline: interleaved })),
    ...typed.map((span) => ({
      ...span,
      text: withoutEmphasis(withoutIndent(history, span)),
      // A table holds its own questions.
      inline: span.start > frame.start && !/[¦|]/.test(history[span.start]!),
    })),
  ].sort((a, b) => a.start - b.start);

  return answers.flatMap(({ start, text, inline }, index) => {
    const frameEnds = frame.spans.filter((span) => span.start < start).map(({ end }) => end);
    const from = Math.max(answers[index - 1]?.end ?? 0, ...frameEnds);
    return [inline && mayQuote ? questionOf(history.slice(from, start)) : "", text].filter(Boolean);
  });
}

function questionOf(quotation: string): string {
  const lines = quotation.trimEnd().split("\n");
  const start = lines.findLastIndex((line) => /^[\s>]*$/.test(line) || MARKER_LINE.test(line)) + 1;
  const question = lines.slice(start).slice(-QUESTION_LINES).join("\n").trim();
  const short =
    question.length > MAX_QUESTION_LENGTH
      ? question.slice(-MAX_QUESTION_LENGTH).replace(/^\S*\s/, "… ")
      : question;
  return short && short.replace(/^/gm, "> ");
}

/** An indented answer must not look like a quotation, and a list's items must stay in line. */
function withoutIndent(history: string, { start, end }: Span): string {
  const lineStart = history.slice(0, start).lastIndexOf("\n") + 1;
  const text = history.slice(history.slice(lineStart, start).trim() ? start : lineStart, end);
  // "> 5 seconds" is a comparison.
  const [indent] = /^ *(?:>+ +(?![\d ]))?/.exec(text)!;
  const lines = text.split("\n");
  const isShared = lines.every((line) => line.startsWith(indent) || /^[\s>]*$/.test(line));
  return isShared ? lines.map((line) => line.slice(indent.length)).join("\n") : text.trimStart();
}

// People set an inline answer off in bold, which Gmail's plain text writes between asterisks.
function withoutEmphasis(answer: string): string {
  return /^\*([^*]+)\*$/.exec(answer)?.[1]?.trim() ?? answer;
}

function linesKept({ own }: Split, text: string): string[] {
  const posted = new Set(text.split("\n"));
  return own.flatMap((part) => part.text.split("\n")).filter((line) => posted.has(line));
}

/** Subtracts lines from the body, so whatever was not posted is in the result, for any reason. */
function withoutLines(body: string, lines: string[]): string {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line.trim(), (counts.get(line.trim()) ?? 0) + 1);
  const rest = body.split("\n").filter((line) => {
    const count = counts.get(line.trim()) ?? 0;
    if (count > 0) counts.set(line.trim(), count - 1);
    return count === 0 || line.trim() === "";
  });
  return rest.join("\n").replace(/\n{3,}/g, "\n\n");
}

function trimBlankLines(text: string): string {
  return text.replace(/^\s*\n/, "").trimEnd();
}
