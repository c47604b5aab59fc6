import { diffArrays } from "diff";

export interface Piece {
  kind: "same" | "added" | "removed";
  text: string;
}

// Chinese and Japanese put no spaces between words, so each of their characters counts as one.
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}_])+|\s+|./gsu;

/** Past this many changed words a text counts as rewritten, which bounds the work. */
const MAX_EDITS = 400;

/** Characters of unchanged text kept on each side of a change. */
const CONTEXT = 80;

/** What changed between two texts, word by word, with long unchanged stretches shortened. */
export function wordDiff(before: string, after: string): Piece[] {
  const parts = diffArrays(before.match(WORD) ?? [], after.match(WORD) ?? [], {
    maxEditLength: MAX_EDITS,
  });
  if (!parts) {
    const rewritten: Piece[] = [
      { kind: "removed", text: before },
      { kind: "added", text: after },
    ];
    return rewritten.filter(({ text }) => text);
  }

  return parts.map(({ added, removed, value }, index) => {
    if (added || removed) return { kind: added ? "added" : "removed", text: value.join("") };
    const characters = [...value.join("")];
    const head = index > 0 ? characters.slice(0, CONTEXT) : [];
    const tail = index < parts.length - 1 ? characters.slice(-CONTEXT) : [];
    const shortened = characters.length > head.length + tail.length + CONTEXT;
    return { kind: "same", text: (shortened ? [...head, " … ", ...tail] : characters).join("") };
  });
}
