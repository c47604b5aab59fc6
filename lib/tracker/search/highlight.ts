import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { foldAccents } from "@/lib/platform/text/fold";
import type { Needle } from "./needle";
import { type Token, tokenize } from "./tokens";

/** Plain text split into pieces, of which those at odd indexes are the hits. */
export type Marked = string[];

type Span = [start: number, end: number];

const LEAD_LENGTH = 50;
const SNIPPET_LENGTH = 220;
// Tokenizing a page of long texts would block the server for seconds, so only a few chunks of each
// text are tokenized.
const CHUNK_LENGTH = 3000;
const MAX_CHUNKS = 5;
const MAX_NEEDLES = 20;

export function highlight(source: string, needles: Needle[]): Marked {
  const text = source.normalize("NFC");
  return cut(text, hits(text, needles), [0, text.length]);
}

/** The part of a text around its first hit, on one line. */
export function snippet(source: string, needles: Needle[]): Marked {
  const text = withoutMarkup(source.normalize("NFC")).replace(/\s+/g, " ").trim();
  const spans = firstHits(text, needles.slice(0, MAX_NEEDLES));
  const first = spans[0]?.[0] ?? 0;
  const lead = text.slice(Math.max(0, first - LEAD_LENGTH), first);
  // The snippet starts at the beginning of a word, if the text has spaces.
  const start = first <= LEAD_LENGTH ? 0 : first - lead.length + lead.indexOf(" ") + 1;
  const end = Math.min(text.length, start + SNIPPET_LENGTH);

  const pieces = cut(text, spans, [codePointStart(text, start), codePointStart(text, end)]);
  if (start > 0) pieces[0] = `…${pieces[0]}`;
  if (end < text.length) pieces.push(`${pieces.pop()}…`);
  return pieces;
}

/** The hits in the first chunk that has any, and just after it. */
function firstHits(text: string, needles: Needle[]): Span[] {
  for (
    let from = 0, tokenized = 0;
    from < text.length && tokenized < MAX_CHUNKS;
    from += CHUNK_LENGTH
  ) {
    // Chunks overlap, because a cut through a word could create a false hit or break a real one.
    const offset = Math.max(0, from - LEAD_LENGTH);
    const chunk = text.slice(offset, from + CHUNK_LENGTH + 2 * SNIPPET_LENGTH);
    const folded = foldAccents(chunk);
    const likely = needles.filter(({ words }) => words.every((word) => folded.includes(word.text)));
    if (likely.length === 0) continue;
    tokenized++;
    const spans = hits(chunk, likely)
      .map(([start, end]): Span => [start + offset, end + offset])
      .filter(([start]) => start >= from);
    if (spans[0] && spans[0][0] < from + CHUNK_LENGTH) return spans;
  }
  return [];
}

function hits(text: string, needles: Needle[]): Span[] {
  const tokens = tokenize(text);
  const spans: Span[] = [];
  tokens.forEach(({ start }, index) => {
    for (const needle of needles) {
      const end = endOfHit(tokens, index, needle);
      if (end === undefined) continue;
      const last = spans.at(-1);
      if (last && start <= last[1]) last[1] = Math.max(last[1], end);
      else spans.push([start, end]);
    }
  });
  return spans;
}

/** One word of the query may run over several parts of a camelCase name. */
function endOfHit(tokens: Token[], from: number, { words, whole }: Needle): number | undefined {
  let next = from;
  for (const word of words) {
    for (let rest = word.text; rest;) {
      const token = tokens[next++];
      if (!token || (rest !== word.text && !token.joined)) return undefined;
      const isPrefix = !whole && word === words.at(-1) && token.text.startsWith(rest);
      if (!isPrefix && !rest.startsWith(token.text)) return undefined;
      rest = rest.slice(token.text.length);
    }
  }
  return next > from ? tokens[next - 1]!.end : undefined;
}

function cut(text: string, spans: Span[], [from, to]: Span): Marked {
  const inside = spans.filter(([start]) => start < to).flat();
  const edges = [from, ...inside.map((edge) => Math.min(edge, to)), to];
  return edges.slice(1).map((edge, index) => text.slice(edges[index], edge));
}

function codePointStart(text: string, index: number): number {
  return /[\uDC00-\uDFFF]/.test(text.charAt(index)) ? index - 1 : index;
}
