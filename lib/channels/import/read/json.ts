import { JSONParser } from "@streamparser/json";
import { MAX_ROW_CHARACTERS } from "../limits";
import { BadFile } from "../problems";

/**
 * The items of a JSON file, one at a time: an array, several in a row or within one (as
 * `gh api --paginate` writes them), an object that lists them, or an object on each line.
 */
export async function* jsonItems(
  pieces: AsyncIterable<string>,
  start: string,
): AsyncGenerator<unknown> {
  const parser = new JSONParser({ paths: [pathIn(start)], keepStack: false, separator: "" });
  let ready: unknown[] = [];
  let count = 0;
  let pending = 0;
  parser.onValue = ({ value }) => void ready.push(value);

  const feed = (work: () => void): unknown[] => {
    try {
      work();
    } catch {
      const item = count + ready.length + 1;
      throw new BadFile(`Item ${item}: the JSON is not valid here, or the file is cut short.`);
    }
    const items = ready;
    ready = [];
    count += items.length;
    return items;
  };

  for await (const piece of pieces) {
    const items = feed(() => parser.write(piece));
    pending = items.length > 0 ? 0 : pending + piece.length;
    if (pending > MAX_ROW_CHARACTERS) throw new BadFile(`Item ${count + 1} is too long.`);
    yield* items;
  }
  yield* feed(() => parser.isEnded || parser.end());
}

export function looksLikeJson(start: string): boolean {
  return /^\s*(\[\s*([[{\]]|$)|\{\s*["}])/.test(start);
}

/** JSON below a Markdown fence or a comment, which would otherwise be taken for a sheet. */
export function looksLikeWrappedJson(start: string): boolean {
  const [above] = /^\s*((```|~~~|\/\/|\/\*).*\n)+/.exec(start) ?? [];
  return above !== undefined && looksLikeJson(start.slice(above.length));
}

function pathIn(start: string): string {
  if (/^\s*\[/.test(start)) return /^\s*\[\s*\[/.test(start) ? "$.*.*" : "$.*";
  const list = /"(tickets|items|issues)"\s*:\s*\[/.exec(start)?.[1];
  return list ? `$.${list}.*` : "$";
}
