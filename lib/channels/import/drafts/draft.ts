import { tooLong } from "@/lib/platform/input/fields";
import { characterCount } from "@/lib/platform/text/clean";
import { TICKET_FIELDS, type TicketField, ticketField } from "@/lib/tracker/fields/built-in";
import { datesOutOfOrder } from "@/lib/tracker/fields/date-order";
import type { ImportField } from "../fields";
import { BadRow, located } from "../problems";
import type { Row, Table } from "../read/table";
import { isInUtc } from "../words/columns";
import { plain } from "../words/plain";
import { type Someone, nameIn, shortened, textIn } from "./cells";
import { clockIn } from "./clock";
import { type DraftComment, commentsIn } from "./comments";
import { parseDate } from "./dates";
import { type DraftValues, type FileStyle, peopleIn, readValues } from "./field-values";
import type { Habits } from "./habits";
import { type Loss, RowReader, type Warning } from "./row-reader";
import { checkLength, closedIn, keyIn, numberIn, statedClosed, withNames } from "./values";

type FieldValues = { [F in TicketField as F["key"]]: DraftValues[F["kind"]] };

/** A ticket as the file has it, before its state, options and people are matched to ours. */
export interface Draft extends FieldValues {
  key?: string;
  /** The ticket's number in the Ticketee that exported it. */
  number?: number;
  closed?: boolean;
  author?: Someone;
  createdAt?: Date;
  updatedAt?: Date;
  comments: DraftComment[];
  /** The row's values under their columns, whatever their order and however its dates are spelt. */
  content(): string[];
  losses: Loss[];
  warnings: Warning[];
}

/** Every row of a tracker's export has one of these. A row without is a total or a footer. */
const TRACKED: ImportField[] = ["key", "number", "state", "created"];

const LENIENT = new Set<string>(
  TICKET_FIELDS.flatMap((field) => (field.import.strict ? [] : field.import.name)),
);

/** Makes the function that reads the rows of one file. That function throws `BadRow`. */
export function draftReader(table: Table, habits: Habits, timeZone: string): (row: Row) => Draft {
  const clock = clockIn(timeZone);
  const keyColumn =
    table.format !== "csv" && table.header.find((name) => table.fieldOf(name) === "key");
  const style: FileStyle = {
    format: table.format,
    names: habits.names,
    dateIn(value, column) {
      const date = parseDate(nameIn(value), habits.dateOrderOf(column));
      return isInUtc(column) ? { ...date, offsetMinutes: date.offsetMinutes ?? 0 } : date;
    },
    proseIn: (value) => checkLength(withNames(textIn(value), habits.names).trimEnd()),
  };
  const momentIn = (value: unknown, column: string): Date => clock(style.dateIn(value, column));

  return (source) => {
    const { place, fault } = source;
    if (fault) throw new BadRow(located(place, fault.column, fault.cause));
    const row = new RowReader(table, source, LENIENT);
    if (!row.first("title", nameIn)) row.reject("title", "the title is missing");
    if (keyColumn && !TRACKED.some((field) => row.cells.has(field))) {
      throw new BadRow(
        located(place, keyColumn, "it has no key, state or date, so it is no ticket"),
      );
    }

    const [created, updated] = ["created", "updated"].map((field) =>
      row.first(field, style.dateIn),
    );
    const values = readValues(TICKET_FIELDS, row, style) as FieldValues;
    fitTitle(values, row, place);
    for (const { earlier, later } of datesOutOfOrder(TICKET_FIELDS, values)) {
      row.reject(earlier.import.name, `it is after the ${later.label.toLowerCase()}`);
      Object.assign(values, { [earlier.key]: undefined });
    }

    const [number] = row.all("number", numberIn);
    return {
      ...values,
      comments: commentsIn(row, style, momentIn),
      key: row.first("key", keyIn) ?? (number ? `#${number}` : undefined),
      number,
      closed: [...row.all("state", statedClosed), ...row.all("closed", closedIn)]
        .filter((closed) => closed !== undefined)
        .reduce<boolean | undefined>((any, closed) => any || closed, undefined),
      author: peopleIn(row, "author", style)[0],
      createdAt: created && clock(created),
      updatedAt: updated && clock(updated),
      content: () => contentOf(row, style),
      losses: [...row.losses],
      warnings: row.warnings,
    };
  };
}

const MAX_TITLE = ticketField("title").maxLength;
const MAX_DESCRIPTION = ticketField("description").maxLength;

/** Shortens a title that is too long, and keeps the whole of it at the top of the description. */
function fitTitle(values: FieldValues, row: RowReader, place: string): void {
  const whole = values.title;
  values.title = shortened(whole, MAX_TITLE);
  if (values.title !== whole) {
    row.losses.add("long title");
    values.description = values.description ? `${whole}\n\n${values.description}` : whole;
  }
  if (characterCount(values.description) > MAX_DESCRIPTION) {
    throw new BadRow(located(place, undefined, `the description ${tooLong(MAX_DESCRIPTION)}`));
  }
}

/** Stored marks are digests of a row's content, so a newer date field must not join this list. */
const DATES_IN_CONTENT = ["created", "updated", "due"];

function contentOf(row: RowReader, { dateIn }: FileStyle): string[] {
  const dates = DATES_IN_CONTENT.map((field) => row.all(field, dateIn)[0]);
  const others = [...row.cells]
    .flatMap(([field, cells]) => (DATES_IN_CONTENT.includes(field) ? [] : cells))
    .map(([column, value]) =>
      JSON.stringify([plain(column), typeof value === "string" ? value.trim() : value]),
    );
  return [
    ...dates.map((date) => (date ? `${date.day} ${date.milliseconds}` : "")),
    ...others.sort(),
  ];
}
