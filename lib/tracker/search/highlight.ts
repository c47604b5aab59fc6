import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { foldAccents } from "@/lib/platform/text/fold";
import type { Needle } from "./needle";
import { type Token, tokenize } from "./tokens";

/** Text in pieces, to be shown as text: the odd ones are the hits. */
export type Marked = string[];

type Span = [start: number, end: number];

const BEFORE = 50;
const LENGTH = 220;
// Tokenizing a page of long texts would hold up the server for seconds, so only a few stretches are.
const STRETCH = 3000;
const MOST_STRETCHES = 5;
const MOST_NEEDLES = 20;

export function highlight(source: string, needles: Needle[]): Marked {
  const text = source.normalize("NFC");
  return cut(text, hits(text, needles), [0, text.length]);
}

/** The stretch of a text around its first hit, on one line. */
export function snippet(source: string, needles: Needle[]): Marked {
  const text = withoutMarkup(source.normalize("NFC")).replace(/\s+/g, " ").trim();
  const spans = firstHits(text, needles.slice(0, MOST_NEEDLES));
  const first = spans[0]?.[0] ?? 0;
  const lead = text.slice(Math.max(0, first - BEFORE), first);
  // It starts at a word, where there are spaces to tell one by.
  const start = first <= BEFORE ? 0 : first - lead.length + lead.indexOf(" ") + 1;
  const end = Math.min(text.length, start + LENGTH);

  const pieces = cut(text, spans, [betweenCharacters(text, start), betweenCharacters(text, end)]);
  if (start > 0) pieces[0] = `…${pieces[0]}`;
  if (end < text.length) pieces.push(`${pieces.pop()}…`);
  return pieces;
}

/** The hits in the first stretch that has any, and just after it. */
function firstHits(text: string, needles: Needle[]): Span[] {
  for (let from = 0, read = 0; from < text.length && read < MOST_STRETCHES; from += STRETCH) {
    // With margins, as a cut through a word would make a hit or spoil one.
    const offset = Math.max(0, from - BEFORE);
    const stretch = text.slice(offset, from + STRETCH + 2 * LENGTH);
    const folded = foldAccents(stretch);
    const likely = needles.filter(({ words }) => words.every((word) => folded.includes(word.text)));
    if (likely.length === 0) continue;
    read++;
    const spans = hits(stretch, likely)
      .map(([start, end]): Span => [start + offset, end + offset])
      .filter(([start]) => start >= from);
    if (spans[0] && spans[0][0] < from + STRETCH) return spans;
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
      const begins = !whole && word === words.at(-1) && token.text.startsWith(rest);
      if (!begins && !rest.startsWith(token.text)) return undefined;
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

function betweenCharacters(text: string, index: number): number {
  return /[\uDC00-\uDFFF]/.test(text.charAt(index)) ? index - 1 : index;
}
