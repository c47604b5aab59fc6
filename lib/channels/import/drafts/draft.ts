import { tooLong } from "@/lib/platform/input/fields";
import { characterCount } from "@/lib/platform/text/clean";
import { TICKET_FIELDS, type TicketField, ticketField } from "@/lib/tracker/fields/built-in";
import { datesOutOfOrder } from "@/lib/tracker/fields/date-order";
import type { Category } from "@/lib/tracker/states/categories";
import { type ContactsDraft, parseOutsider, readContacts } from "../contacts/draft";
import { type ImportField, LENIENT_FIELDS } from "../fields";
import { type PlanningDraft, planningReader } from "../planning/draft";
import { BadRow, problemMessage } from "../problems";
import type { Row, Table } from "../read/table";
import { isInUtc } from "../words/columns";
import { normalize } from "../words/normalize";
import { type ImportedPerson, parseName, propertyOf, truncate, parseText } from "./cells";
import { type DraftComment, readComments } from "./comments";
import type { FileConventions } from "./conventions";
import { type CustomDraft, customReader } from "./custom-values";
import { type ParsedDate, parseDate } from "./dates";
import { type DraftValues, type ParseContext, readPeople, readValues } from "./field-values";
import { instantConverter } from "./instants";
import { parseDecimal } from "./numbers";
import { type DraftReactions, parseReactions } from "./reactions";
import { type Loss, RowReader, type Warning } from "./row-reader";
import {
  checkLength,
  parseCategory,
  parseClosed,
  parseKey,
  parseNumber,
  closedFlagOf,
  replaceMentions,
} from "./values";

type FieldValues = { [F in TicketField as F["key"]]: DraftValues[F["kind"]] };

/**
 * A ticket as the file has it, before its state, options and people are matched to this
 * installation's.
 */
export interface Draft extends FieldValues {
  key?: string;
  /** The ticket's number in the Ticketee installation that exported it. */
  number?: number;
  closed?: boolean;
  category?: Category;
  custom: CustomDraft;
  planning: PlanningDraft;
  contacts: ContactsDraft;
  author?: ImportedPerson;
  createdAt?: Date;
  updatedAt?: Date;
  /** The last change that was not internal, if the file tells it apart. */
  publicUpdatedAt?: Date;
  comments: DraftComment[];
  reactions?: DraftReactions;
  /**
   * The row's values in a canonical form, from which a row without a key gets its fingerprint. The
   * order of columns does not affect it, nor does the notation of the dates in `DATES_IN_CONTENT`.
   */
  content(): string[];
  losses: Loss[];
  warnings: Warning[];
}

/** Every ticket in a tracker's export has one of these. A row with none is a total or a footer. */
const IDENTIFYING_FIELDS: ImportField[] = ["key", "number", "state", "created"];

/** Returns the function that turns each row of a file into a draft, or throws `BadRow`. */
export function draftReader(
  table: Table,
  conventions: FileConventions,
  timeZone: string,
): (row: Row) => Draft {
  const toInstant = instantConverter(timeZone);
  const keyColumn =
    table.format !== "csv" && table.header.find((name) => table.fieldOf(name) === "key");
  const context: ParseContext = {
    format: table.format,
    names: conventions.names,
    parseDateCell(value, column) {
      const date = parseDate(parseName(value), conventions.dateOrderOf(column));
      return isInUtc(column) ? { ...date, offsetMinutes: date.offsetMinutes ?? 0 } : date;
    },
    parseNumberCell: (value, column) =>
      typeof value === "number"
        ? value
        : parseDecimal(parseName(value), conventions.decimalMarkOf(column)),
    parseLongText: (value) =>
      checkLength(replaceMentions(parseText(value), conventions.names).trimEnd()),
  };
  const parseInstant = (value: unknown, column: string): Date =>
    toInstant(context.parseDateCell(value, column));
  const readCustom = customReader(table, context);
  const readPlanning = planningReader(table, context);

  return (source) => {
    const { place, error } = source;
    if (error) throw new BadRow(problemMessage(place, error.column, error.cause));
    const row = new RowReader(table, source, LENIENT_FIELDS);
    if (!row.first("title", parseName)) row.reject("title", "the title is missing");
    if (keyColumn && !IDENTIFYING_FIELDS.some((field) => row.cells.has(field))) {
      throw new BadRow(
        problemMessage(place, keyColumn, "it has no key, state or date, so it is no ticket"),
      );
    }

    const [created, updated] = ["created", "updated"].map((field) =>
      row.first(field, context.parseDateCell),
    );
    const values = readValues(TICKET_FIELDS, row, context) as FieldValues;
    fitTitle(values, row, place);
    for (const { earlier, later } of datesOutOfOrder(TICKET_FIELDS, values)) {
      row.reject(earlier.import.name, `it is after the ${later.label.toLowerCase()}`);
      Object.assign(values, { [earlier.key]: undefined });
    }

    const [number] = row.all("number", parseNumber);
    return {
      ...values,
      comments: readComments(row, context, parseInstant),
      reactions: readReactions(row, context.names),
      key: row.first("key", parseKey) ?? (number ? `#${number}` : undefined),
      number,
      closed: [...row.all("state", closedFlagOf), ...row.all("closed", parseClosed)]
        .filter((closed) => closed !== undefined)
        .reduce<boolean | undefined>((any, closed) => any || closed, undefined),
      category:
        row.first("category", parseCategory) ??
        row.all("state", (state) => parseCategory(propertyOf(state, "category")))[0],
      custom: readCustom(row),
      planning: readPlanning(row, source),
      contacts: readContacts(row, table),
      author: readAuthor(row, context),
      createdAt: created && toInstant(created),
      updatedAt: updated && toInstant(updated),
      publicUpdatedAt: row.first("public-updated", parseInstant),
      content: () => contentOf(row, [created, updated, row.all("due", context.parseDateCell)[0]]),
      losses: [...row.losses],
      warnings: row.warnings,
    };
  };
}

/** In a CSV file, an account whose name only looks marked is told apart by its address. */
function readAuthor(row: RowReader, context: ParseContext): ImportedPerson | undefined {
  const [outsider] = row.all("author", (value) => parseOutsider(value, context.format));
  return outsider && !row.cells.has("author-address")
    ? outsider
    : readPeople(row, "author", context)[0];
}

function readReactions(row: RowReader, names: Map<string, string>): DraftReactions {
  // Each cell is first read by itself, so that an error names its column.
  const values = row.all("reactions", (value) => {
    parseReactions([value], names);
    return value;
  });
  return parseReactions(values, names);
}

const MAX_TITLE = ticketField("title").maxLength;
const MAX_DESCRIPTION = ticketField("description").maxLength;

/** Shortens a title that is too long, and keeps the whole of it at the top of the description. */
function fitTitle(values: FieldValues, row: RowReader, place: string): void {
  const fullTitle = values.title;
  values.title = truncate(fullTitle, MAX_TITLE);
  if (values.title !== fullTitle) {
    row.losses.add("long title");
    values.description = values.description ? `${fullTitle}\n\n${values.description}` : fullTitle;
  }
  if (characterCount(values.description) > MAX_DESCRIPTION) {
    throw new BadRow(
      problemMessage(place, undefined, `the description ${tooLong(MAX_DESCRIPTION)}`),
    );
  }
}

/**
 * Stored fingerprints are digests of a row's content. Adding a field to this list would change
 * them, and rows that were imported before would be imported again.
 */
const DATES_IN_CONTENT = ["created", "updated", "due"];

/** `dates` holds the row's parsed values for `DATES_IN_CONTENT`, in that order. */
function contentOf(row: RowReader, dates: (ParsedDate | undefined)[]): string[] {
  const others = [...row.cells]
    .flatMap(([field, cells]) => (DATES_IN_CONTENT.includes(field) ? [] : cells))
    .map(([column, value]) =>
      JSON.stringify([normalize(column), typeof value === "string" ? value.trim() : value]),
    );
  return [
    ...dates.map((date) => (date ? `${date.day} ${date.milliseconds}` : "")),
    ...others.sort(),
  ];
}
