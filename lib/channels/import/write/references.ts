import createParser, { type Token } from "markdown-it";
import { TooElaborate, budget } from "@/lib/platform/markdown/budget";

// A number, as lib/platform/markdown/ticket-links.ts finds them, or something within which it finds none:
// an escape, code, a link, an address.
const PIECE =
  /\\[^]|(?<!`)(`+)(?!`)[^]{0,2000}?(?<!`)\1(?!`)|\[[^[\]\n]{0,500}\]\([^)\n]{0,2000}\)|(?:https?:\/\/|www\.)\S+|(?<![\w&#/])#([1-9]\d{0,9})(?!\w)/g;
// Jira's and Redmine's code. One that is never closed matches too, or each would be read to the end.
const FOREIGN_CODE = /\{(code|noformat)[:}][^]*?(?:(\{\1\})|$)|<pre>[^]*?(?:(<\/pre>)|$)/g;

const blocks = createParser().use(budget);
blocks.core.ruler.enableOnly(["normalize", "block"]);

/** The numbers that a text may refer to. */
export function numbersIn(text: string): string[] {
  return text.match(/(?<=#)[1-9]\d{0,9}/g) ?? [];
}

/**
 * In imported text "#12" is the old number. It becomes the ticket's new number, or, if that ticket
 * is not here, is escaped: it then reads the same, but does not lead to our own #12.
 */
export function renumber(text: string, newNumber: (old: string) => number | undefined): string {
  if (!/#[1-9]/.test(text)) return text;
  const lines = text.split("\n");
  const isCode = foreignCodeIn(text);
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const done = new Set<number>();

  let row: number[] | null = null;
  for (const token of blocksIn(text)) {
    // A table's cells do not know their lines, but its rows do.
    if (token.type === "tr_open") row = token.map;
    const [from, to] = token.type === "inline" ? (token.map ?? row ?? []) : [];
    if (from === undefined || done.has(from)) continue;
    done.add(from);
    const prose = lines.slice(from, to).join("\n");
    const changed = prose.replace(PIECE, (piece, _ticks, old: string | undefined, at: number) => {
      const number = old && !isCode(starts[from]! + at) && newNumber(old);
      return number ? `#${number}` : old ? `\\${piece}` : piece;
    });
    changed.split("\n").forEach((line, index) => (lines[from + index] = line));
  }
  return lines.join("\n");
}

/** Markdown takes such code for prose, but a stack trace's "#1" or a colour must keep its digits. */
function foreignCodeIn(text: string): (at: number) => boolean {
  const inside = new Uint8Array(text.length);
  for (const { 0: code, 2: jiraEnd, 3: redmineEnd, index } of text.matchAll(FOREIGN_CODE)) {
    if (jiraEnd ?? redmineEnd) inside.fill(1, index, index + code.length);
  }
  return (at) => inside[at] === 1;
}

function blocksIn(text: string): Token[] {
  try {
    return blocks.parse(text, {});
  } catch (error) {
    // Such a text is shown as it is, without links.
    if (error instanceof TooElaborate) return [];
    throw error;
  }
}
