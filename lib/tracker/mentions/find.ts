import { parseMarkdown } from "@/lib/platform/markdown/render";
import { foldAccents } from "@/lib/platform/text/fold";
import type { Person } from "@/lib/accounts/users/queries";

export interface Mentions {
  ids: number[];
  /** The words after each bare @, as someone without completion writes a name. */
  typed: string[][];
}

const MOST = 50;
const TYPED = /(?<![\p{L}\p{N}_.+/@-])@(?=([\p{L}\p{N}][\p{L}\p{M}\p{N}_.'’ -]{0,100}))/gu;

/** The mentions in a Markdown text. Those in code or in a quotation call nobody. */
export function findMentions(text: string): Mentions {
  const found: Mentions = { ids: [], typed: [] };
  if (!text.includes("@")) return found;

  let quoted = 0;
  for (const block of parseMarkdown(text)) {
    if (block.tag === "blockquote") quoted += block.nesting;
    for (const { type, content, info } of (!quoted && block.children) || []) {
      if (type === "mention") found.ids.push(Number(info));
      if (type !== "text") continue;
      for (const [, name] of content.matchAll(TYPED)) found.typed.push(wordsOf(name!));
    }
  }
  return { ids: [...new Set(found.ids)].slice(0, MOST), typed: found.typed.slice(0, MOST) };
}

/** Who among `people` is meant. A typed name that fits two of them means neither. */
export function meant({ ids, typed }: Mentions, people: Person[]): number[] {
  const named = people.map(({ id, name }) => ({ id, words: wordsOf(name) }));
  const byName = typed.flatMap((words) => {
    for (let count = Math.min(words.length, 6); count > 0; count--) {
      const start = words.slice(0, count).join("");
      const fitting = named.filter(
        (person) => person.words.join("") === start || (count === 1 && person.words[0] === start),
      );
      if (fitting.length > 0) return fitting.length === 1 ? fitting[0]!.id : [];
    }
    return [];
  });
  const byId = people.map(({ id }) => id).filter((id) => ids.includes(id));
  return [...new Set([...byId, ...byName])];
}

function wordsOf(name: string): string[] {
  return foldAccents(name).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}
