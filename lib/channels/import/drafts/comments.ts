import { MAX_TEXT } from "@/lib/platform/input/fields";
import { characterCount } from "@/lib/platform/text/clean";
import { parseOutsider } from "../contacts/draft";
import { yesOrNo } from "../words/values";
import { type ImportedPerson, parseName, propertyOf, parsePerson, truncate } from "./cells";
import { dateCandidates } from "./dates";
import type { ParseContext } from "./field-values";
import { type DraftReactions, parseReactions } from "./reactions";
import type { RowReader } from "./row-reader";

export interface DraftComment {
  text: string;
  internal?: true;
  author?: ImportedPerson;
  createdAt?: Date;
  reactions?: DraftReactions;
}

type ParseInstant = (value: unknown, column: string) => Date;

/** Reads a row's comments, and drops the empty ones, unless Ticketee itself had them. Throws `BadRow`. */
export function readComments(
  row: RowReader,
  context: ParseContext,
  parseInstant: ParseInstant,
): DraftComment[] {
  const read = (value: unknown, column: string): DraftComment[] => {
    // GitHub's REST API gives only the number of comments.
    const isCount = context.format === "github-rest" && typeof value !== "object";
    if (context.format === "ticketee-json")
      return [value].flat().map((one) => parseOwnComment(one, column, row, context, parseInstant));
    if (!isCount)
      return [value].flat().map((one) => parseComment(one, column, context, parseInstant));
    if (Number(value) > 0) row.losses.add("absent comments");
    return [];
  };
  const notes = row.all("note", read).flat();
  return [
    ...row.all("comment", read).flat(),
    ...notes.map((note) => ({ ...note, internal: true as const })),
  ].filter(({ text, createdAt }) => text || (context.format === "ticketee-json" && createdAt));
}

/** A comment from a Ticketee export also has its reactions, and the names of its files. */
function parseOwnComment(
  value: unknown,
  column: string,
  row: RowReader,
  context: ParseContext,
  parseInstant: ParseInstant,
): DraftComment {
  const comment = parseComment(value, column, context, parseInstant);
  const files = [propertyOf(value, "files") ?? []].flat().map(parseName);
  if (files.length > 0) row.losses.add("files");
  const reactions = [propertyOf(value, "reactions"), propertyOf(value, "reacted_by")];
  return {
    ...comment,
    author: parseOutsider(propertyOf(value, "author"), context.format) ?? comment.author,
    text: withFileNames(comment.text, files),
    reactions: parseReactions(reactions, context.names),
  };
}

const MAX_FILE_NAME = 255;

/** The names are set as code, so that nothing in them becomes a link, a mention or markup. */
function withFileNames(text: string, files: string[]): string {
  if (files.length === 0) return text;
  const names = files.map((name) => `\`${truncate(name, MAX_FILE_NAME).replaceAll("`", "'")}\``);
  const note = `Not imported: ${names.join(", ")}`;
  const whole = text ? `${text}\n\n${note}` : note;
  return characterCount(whole) > MAX_TEXT ? text : whole;
}

/** Reads the marks of Ticketee, GitLab, Redmine and Jira. Any mark but a clear "no" counts. */
function isRestricted(comment: unknown): boolean {
  const marks = ["internal", "confidential", "private_notes", "visibility"].map((name) =>
    propertyOf(comment, name),
  );
  return (
    propertyOf(comment, "jsdPublic") === false ||
    marks.some(
      (mark) => mark !== undefined && (typeof mark === "object" || yesOrNo(String(mark)) !== false),
    )
  );
}

function parseComment(
  value: unknown,
  column: string,
  { names, parseLongText }: ParseContext,
  parseInstant: ParseInstant,
): DraftComment {
  if (typeof value === "object") {
    const created = propertyOf(value, "created_at", "createdAt", "created_on");
    return {
      text: parseLongText(propertyOf(value, "text", "body", "notes")),
      author: parsePerson(propertyOf(value, "author", "user"), names),
      createdAt: created ? parseInstant(created, column) : undefined,
      ...(isRestricted(value) && { internal: true }),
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
