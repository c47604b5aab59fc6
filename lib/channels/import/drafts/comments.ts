import { type ImportedPerson, propertyOf, parsePerson } from "./cells";
import { dateCandidates } from "./dates";
import type { ParseContext } from "./field-values";
import type { RowReader } from "./row-reader";

export interface DraftComment {
  text: string;
  author?: ImportedPerson;
  createdAt?: Date;
}

type ParseInstant = (value: unknown, column: string) => Date;

/** Reads a row's comments, and drops the empty ones. Throws `BadRow`. */
export function readComments(
  row: RowReader,
  context: ParseContext,
  parseInstant: ParseInstant,
): DraftComment[] {
  const comments = row.all("comment", (value, column) => {
    // GitHub's REST API gives only the number of comments.
    const isCount = context.format === "github-rest" && typeof value !== "object";
    if (!isCount)
      return [value].flat().map((one) => parseComment(one, column, context, parseInstant));
    if (Number(value) > 0) row.losses.add("absent comments");
    return [];
  });
  return comments.flat().filter(({ text }) => text);
}

function parseComment(
  value: unknown,
  column: string,
  { names, parseLongText }: ParseContext,
  parseInstant: ParseInstant,
): DraftComment {
  if (typeof value === "object") {
    const created = propertyOf(value, "created_at", "createdAt");
    return {
      text: parseLongText(propertyOf(value, "text", "body")),
      author: parsePerson(propertyOf(value, "author", "user"), names),
      createdAt: created ? parseInstant(created, column) : undefined,
    };
  }
  // Jira writes "date;author;text".
  const [start, date = "", author] = /^([^;\n]{6,40});([^;\n]*);/.exec(String(value)) ?? [];
  const { dmy, mdy } = dateCandidates(date) ?? {};
  if (!start || !(dmy || mdy)) return { text: parseLongText(value) };
  return {
    text: parseLongText(String(value).slice(start.length).replace(/^ +/, "")),
    author: parsePerson(author, names),
    createdAt: parseInstant(date, column),
  };
}
