import { type Someone, propertyOf, someoneIn } from "./cells";
import { readingsOf } from "./dates";
import type { FileStyle } from "./field-values";
import type { RowReader } from "./row-reader";

export interface DraftComment {
  text: string;
  author?: Someone;
  createdAt?: Date;
}

type MomentIn = (value: unknown, column: string) => Date;

/** A row's comments, without the empty ones. Throws `BadRow`. */
export function commentsIn(row: RowReader, style: FileStyle, momentIn: MomentIn): DraftComment[] {
  const comments = row.all("comment", (value, column) => {
    // GitHub's REST API gives only the number of comments.
    const isCount = style.format === "github-rest" && typeof value !== "object";
    if (!isCount) return [value].flat().map((one) => commentIn(one, column, style, momentIn));
    if (Number(value) > 0) row.losses.add("absent comments");
    return [];
  });
  return comments.flat().filter(({ text }) => text);
}

function commentIn(
  value: unknown,
  column: string,
  { names, proseIn }: FileStyle,
  momentIn: MomentIn,
): DraftComment {
  if (typeof value === "object") {
    const created = propertyOf(value, "created_at", "createdAt");
    return {
      text: proseIn(propertyOf(value, "text", "body")),
      author: someoneIn(propertyOf(value, "author", "user"), names),
      createdAt: created ? momentIn(created, column) : undefined,
    };
  }
  // Jira writes "date;author;text".
  const [start, date = "", author] = /^([^;\n]{6,40});([^;\n]*);/.exec(String(value)) ?? [];
  const { dmy, mdy } = readingsOf(date) ?? {};
  if (!start || !(dmy || mdy)) return { text: proseIn(value) };
  return {
    text: proseIn(String(value).slice(start.length).replace(/^ +/, "")),
    author: someoneIn(author, names),
    createdAt: momentIn(date, column),
  };
}
