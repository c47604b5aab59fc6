import { DATE_IMPORT_FIELDS, type DateOrder, LENIENT_FIELDS } from "../fields";
import type { Choices } from "../input";
import type { Row, Table } from "../read/table";
import { isInDayFirstLanguage } from "../words/columns";
import { normalize } from "../words/normalize";
import { propertyOf } from "./cells";
import { dateCandidates } from "./dates";
import { type DecimalMark, numberCandidates } from "./numbers";

/** What has to be learned from the whole file before a single row can be parsed. */
export interface FileConventions {
  /** The order of day and month in the file as a whole. Unset if the file does not show it. */
  dateOrder: DateOrder | undefined;
  dateOrderOf(column: string): DateOrder | undefined;
  /** Unset if neither the column's numbers, the file's others nor the format show it. */
  decimalMarkOf(column: string): DecimalMark | undefined;
  /**
   * People's names by Jira account id or GitHub login, since comments give only the id or login.
   */
  names: Map<string, string>;
}

/**
 * Makes one pass over the file. A column's order of day and month is decided by its own dates, then
 * by those of the other columns, then by the header's language. Dates with full stops, such as
 * 03.04.2025, imply that the day comes first.
 */
export async function detectConventions(table: Table, choices: Choices): Promise<FileConventions> {
  const votes = new Map<string, Record<DateOrder, number>>();
  const names = new Map<string, string>();
  const idColumns = table.format === "jira-csv" ? pairIdColumns(table.header) : [];
  const dotted = new Set<string>();
  const marks = new Map<string, Set<DecimalMark>>();

  const vote = (column: string, text: string): void => {
    const { dmy, mdy } = dateCandidates(text) ?? {};
    if (/^\s*\d\d?\.\s?\d\d?\.\s?\d/.test(text)) dotted.add(column);
    if (Boolean(dmy) === Boolean(mdy)) return;
    if (!votes.has(column)) votes.set(column, { dmy: 0, mdy: 0 });
    votes.get(column)![dmy ? "dmy" : "mdy"]++;
  };

  // These two formats need no pass: they always use ISO 8601, and one name for each person.
  if (table.format !== "ticketee-json" && table.format !== "github-rest") {
    for await (const row of table.rows()) {
      for (const [column, value] of row.cells) {
        if (!value) continue;
        const field = table.fieldOf(column);
        const kind = table.targetOf?.(field)?.field.kind;
        if (typeof value !== "string") collectLogins(names, value);
        else if (kind === "number" || field.startsWith("estimate"))
          collectMark(marks, column, value);
        else if (kind === "date" || DATE_IMPORT_FIELDS.includes(field)) vote(column, value);
        else if ((field === "comment" || field === "note") && table.format === "jira-csv") {
          vote(column, value.split(";", 1)[0]!);
        }
      }
      collectAccountIds(names, row, idColumns);
    }
  }

  const byColumn = new Map<string, DateOrder>();
  for (const [column, { dmy, mdy }] of votes) byColumn.set(column, dmy >= mdy ? "dmy" : "mdy");
  const decides = (column: string): boolean =>
    !LENIENT_FIELDS.has(table.fieldOf(column)) && !table.targetOf?.(table.fieldOf(column));
  const orders = [
    ...new Set([...byColumn].flatMap(([column, order]) => (decides(column) ? [order] : []))),
  ];
  const marksOfFile = new Set([...marks.values()].flatMap((found) => [...found]));
  const fallback =
    [...dotted].some(decides) || isInDayFirstLanguage(table.header) ? "dmy" : undefined;
  const dateOrder = choices.dateOrder ?? (orders.length > 1 ? undefined : (orders[0] ?? fallback));
  return {
    dateOrder,
    dateOrderOf: (column) =>
      choices.dateOrder ??
      byColumn.get(column) ??
      dateOrder ??
      (!decides(column) && dotted.has(column) ? "dmy" : undefined),
    decimalMarkOf(column) {
      const shown = [...(marks.get(column) ?? marksOfFile)];
      // Trackers write a decimal point and group no digits, but Redmine follows its language.
      const isPlain = table.format !== "csv" && table.format !== "redmine-csv";
      return shown.length === 1 ? shown[0] : isPlain ? "." : undefined;
    },
    names,
  };
}

function collectMark(marks: Map<string, Set<DecimalMark>>, column: string, text: string): void {
  if (!/[.,]/.test(text)) return;
  const { ".": point, ",": comma } = numberCandidates(text);
  if ((point === undefined) === (comma === undefined)) return;
  marks.set(
    column,
    (marks.get(column) ?? new Set<DecimalMark>()).add(point === undefined ? "," : "."),
  );
}

/** Pairs "Reporter" with "Reporter Id", and the second "Watchers" with the second "Watchers Id". */
function pairIdColumns(header: string[]): [name: number, id: number][] {
  const names = header.map(normalize);
  const used = new Set<number>();
  return names.flatMap((name, id): [number, number][] => {
    const match = /^id (?:d[aeou]s? )?(?:la |del )?(.+)$|^(.+) id$/.exec(name);
    const index = match
      ? names.findIndex((one, i) => one === (match[1] ?? match[2]) && !used.has(i))
      : -1;
    used.add(index);
    return index < 0 ? [] : [[index, id]];
  });
}

function collectAccountIds(
  names: Map<string, string>,
  { cells }: Row,
  pairs: [number, number][],
): void {
  for (const pair of pairs) {
    const [name, id] = pair.map((index) => String(cells[index]![1] ?? "").trim());
    if (name && id && !names.has(id)) names.set(structuredClone(id), structuredClone(name));
  }
}

function collectLogins(names: Map<string, string>, value: unknown): void {
  for (const person of [value].flat()) {
    const [login, name] = [propertyOf(person, "login"), propertyOf(person, "name")];
    if (typeof login === "string" && typeof name === "string" && name) names.set(login, name);
  }
}
