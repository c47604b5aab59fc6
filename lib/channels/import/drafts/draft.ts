import { isDeepStrictEqual } from "node:util";
import { MAX_TEXT, tooLong } from "@/lib/platform/input/fields";
import { characterCount } from "@/lib/platform/text/clean";
import { DATED, type Field } from "../fields";
import { AmbiguousDate, BadValue, located } from "../problems";
import type { Row, Table } from "../read/table";
import { isInUtc } from "../words/columns";
import { plain } from "../words/plain";
import { type Someone, isBlank, nameIn, propertyOf, shortened, someoneIn, textIn } from "./cells";
import { clockIn } from "./clock";
import { type WrittenDate, parseDate, readingsOf } from "./dates";
import type { Habits } from "./habits";
import {
  type Label,
  MAX_KEY,
  checkLength,
  closedIn,
  confidentialIn,
  keyIn,
  listIn,
  numberIn,
  statedClosed,
  tagsIn,
  withNames,
} from "./values";

/** A ticket as the file has it, before its state, priority and people are matched to ours. */
export interface Draft {
  key?: string;
  /** Its number in the Ticketee that exported it. */
  number?: number;
  title: string;
  description: string;
  status: string;
  closed?: boolean;
  priority: string;
  tags: Label[];
  author?: Someone;
  assignee?: Someone;
  createdAt?: Date;
  updatedAt?: Date;
  dueOn?: string;
  confidential: boolean;
  comments: DraftComment[];
  /** The row's values under their columns, whatever their order and however its dates are spelt. */
  content(): string[];
  /** What could not be kept whole. */
  losses: Loss[];
}

interface DraftComment {
  text: string;
  author?: Someone;
  createdAt?: Date;
}

export type Loss =
  | "second value"
  | "long title"
  | "long tag"
  | "many tags"
  | "assignees"
  | "absent comments";

/** A row that cannot be imported. The message names the row, the column and the cause. */
export class BadRow extends Error {
  constructor(
    message: string,
    readonly ambiguous = false,
  ) {
    super(message);
  }
}

const MAX_TITLE = 255;

/** Every row of a tracker's export has one of these. One without is a total or a footer. */
const TRACKED: Field[] = ["key", "number", "state", "created"];

/** Reads the rows of one file. Throws `BadRow`. */
export function draftReader(table: Table, habits: Habits, timeZone: string): (row: Row) => Draft {
  const clock = clockIn(timeZone);
  const keyColumn =
    table.format !== "csv" && table.header.find((name) => table.fieldOf(name) === "key");
  const dateIn = (value: unknown, column: string): WrittenDate => {
    const date = parseDate(nameIn(value), habits.dateOrderOf(column));
    return isInUtc(column) ? { ...date, offsetMinutes: date.offsetMinutes ?? 0 } : date;
  };
  const momentIn = (value: unknown, column: string): Date => clock(dateIn(value, column));
  const prose = (value: unknown): string =>
    checkLength(withNames(textIn(value), habits.names).trimEnd());

  function commentIn(value: unknown, column: string): DraftComment {
    if (typeof value === "object") {
      const created = propertyOf(value, "created_at", "createdAt");
      return {
        text: prose(propertyOf(value, "text", "body")),
        author: someoneIn(propertyOf(value, "author", "user"), habits.names),
        createdAt: created ? momentIn(created, column) : undefined,
      };
    }
    // Jira writes "date;author;text".
    const [start, date = "", author] = /^([^;\n]{6,40});([^;\n]*);/.exec(String(value)) ?? [];
    const { dmy, mdy } = readingsOf(date) ?? {};
    if (!start || !(dmy || mdy)) return { text: prose(value) };
    return {
      text: prose(String(value).slice(start.length).replace(/^ +/, "")),
      author: someoneIn(author, habits.names),
      createdAt: momentIn(date, column),
    };
  }

  return ({ place, cells, fault }) => {
    if (fault) throw new BadRow(located(place, fault.column, fault.cause));
    const filled = cells.filter(([, value]) => !isBlank(value));
    const byField = new Map<Field, Row["cells"]>();
    for (const cell of filled) {
      const field = table.fieldOf(cell[0]);
      if (byField.has(field)) byField.get(field)!.push(cell);
      else byField.set(field, [cell]);
    }
    const losses = new Set<Loss>();

    const all = <Value>(field: Field, read: (value: unknown, column: string) => Value): Value[] =>
      (byField.get(field) ?? []).map(([column, value]) => {
        try {
          return read(value, column);
        } catch (error) {
          if (!(error instanceof BadValue)) throw error;
          throw new BadRow(located(place, column, error.message), error instanceof AmbiguousDate);
        }
      });
    const first = <Value>(
      field: Field,
      read: (value: unknown, column: string) => Value,
    ): Value | undefined => {
      const [value, ...others] = all(field, read);
      if (others.some((other) => !isDeepStrictEqual(other, value))) losses.add("second value");
      return value;
    };
    const people = (field: "author" | "assignee"): Someone[] => {
      const [address] = all(`${field}-address`, textIn);
      const named = all(field, (value) =>
        listIn(value, address).map(([one, its]) => someoneIn(one, habits.names, its)),
      ).flat();
      return [...named, named[0] ? undefined : someoneIn(address, habits.names)].filter((p) => !!p);
    };

    const whole = first("title", nameIn);
    if (!whole) {
      const column = cells.find(([name]) => table.fieldOf(name) === "title")?.[0];
      throw new BadRow(located(place, column, "the title is missing"));
    }
    if (keyColumn && !TRACKED.some((field) => byField.has(field))) {
      throw new BadRow(
        located(place, keyColumn, "it has no key, state or date, so it is no ticket"),
      );
    }
    const title = shortened(whole, MAX_TITLE);
    const texts = all("description", prose);
    if (title !== whole) {
      losses.add("long title");
      texts.unshift(whole);
    }
    const description = texts.join("\n\n");
    if (characterCount(description) > MAX_TEXT) {
      throw new BadRow(located(place, undefined, `the description ${tooLong(MAX_TEXT)}`));
    }

    const dated = DATED.map((field) => first(field, dateIn));
    const [created, updated, due] = dated;
    const assignees = people("assignee");
    if (new Set(assignees.map(({ name }) => name)).size > 1) losses.add("assignees");
    const comments = all("comment", (value, column) => {
      // GitHub's REST API gives only their number.
      const count = table.format === "github-rest" && typeof value !== "object";
      if (!count) return [value].flat().map((one) => commentIn(one, column));
      if (Number(value) > 0) losses.add("absent comments");
      return [];
    }).flat();

    const [number] = all("number", numberIn);
    return {
      key: first("key", keyIn) ?? (number ? `#${number}` : undefined),
      number,
      title,
      description,
      status: shortened(first("state", nameIn) ?? "", MAX_KEY),
      closed: [...all("state", statedClosed), ...all("closed", closedIn)]
        .filter((closed) => closed !== undefined)
        .reduce<boolean | undefined>((any, closed) => any || closed, undefined),
      priority: shortened(first("priority", nameIn) ?? "", MAX_KEY),
      tags: all("tags", (value) => tagsIn(value, table.format === "csv")).flat(),
      author: people("author")[0],
      assignee: assignees[0],
      createdAt: created && clock(created),
      updatedAt: updated && clock(updated),
      dueOn: due?.day,
      confidential: all("confidential", confidentialIn).includes(true),
      comments: comments.filter(({ text }) => text),
      content: () => contentOf(byField, dated),
      losses: [...losses],
    };
  };
}

function contentOf(cells: Map<Field, Row["cells"]>, dates: (WrittenDate | undefined)[]): string[] {
  const others = [...cells]
    .flatMap(([field, its]) => (DATED.includes(field) ? [] : its))
    .map(([column, value]) =>
      JSON.stringify([plain(column), typeof value === "string" ? value.trim() : value]),
    );
  return [
    ...dates.map((date) => (date ? `${date.day} ${date.milliseconds}` : "")),
    ...others.sort(),
  ];
}
