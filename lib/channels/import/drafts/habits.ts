import { DATED, type DateOrder } from "../fields";
import type { Choices } from "../input";
import type { Row, Table } from "../read/table";
import { isInDayFirstLanguage } from "../words/columns";
import { plain } from "../words/plain";
import { propertyOf } from "./cells";
import { readingsOf } from "./dates";

/** What only the whole file can tell about one of its cells. */
export interface Habits {
  /** For the file as a whole. Unset if nothing shows it. */
  dateOrder: DateOrder | undefined;
  dateOrderOf(column: string): DateOrder | undefined;
  /** Comments name people by Jira's account id or GitHub's login, and other cells by name as well. */
  names: Map<string, string>;
}

/**
 * A column's own dates decide between day and month, then those of the other columns, then the
 * file's language. Full stops, as in 03.04.2025, are only written with the day first.
 */
export async function learnHabits(table: Table, choices: Choices): Promise<Habits> {
  const votes = new Map<string, Record<DateOrder, number>>();
  const names = new Map<string, string>();
  const idColumns = table.format === "jira-csv" ? pairIdColumns(table.header) : [];
  let dotted = false;

  const vote = (column: string, text: string): void => {
    const { dmy, mdy } = readingsOf(text) ?? {};
    dotted ||= /^\s*\d\d?\.\s?\d\d?\.\s?\d/.test(text);
    if (Boolean(dmy) === Boolean(mdy)) return;
    if (!votes.has(column)) votes.set(column, { dmy: 0, mdy: 0 });
    votes.get(column)![dmy ? "dmy" : "mdy"]++;
  };

  // These two are written by programs alone, in ISO 8601 and with one name for each person.
  if (table.format !== "ticketee-json" && table.format !== "github-rest") {
    for await (const row of table.rows()) {
      for (const [column, value] of row.cells) {
        if (!value) continue;
        const field = table.fieldOf(column);
        if (typeof value !== "string") noteLogins(names, value);
        else if (DATED.includes(field)) vote(column, value);
        else if (field === "comment" && table.format === "jira-csv") {
          vote(column, value.split(";", 1)[0]!);
        }
      }
      noteIds(names, row, idColumns);
    }
  }

  const own = new Map<string, DateOrder>();
  for (const [column, { dmy, mdy }] of votes) own.set(column, dmy >= mdy ? "dmy" : "mdy");
  const shown = [...new Set(own.values())];
  const usual = dotted || isInDayFirstLanguage(table.header) ? "dmy" : undefined;
  const dateOrder = choices.dateOrder ?? (shown.length > 1 ? undefined : (shown[0] ?? usual));
  return {
    dateOrder,
    dateOrderOf: (column) => choices.dateOrder ?? own.get(column) ?? dateOrder,
    names,
  };
}

/** "Reporter" goes with "Reporter Id", and the second "Watchers" with the second "Watchers Id". */
function pairIdColumns(header: string[]): [name: number, id: number][] {
  const names = header.map(plain);
  const used = new Set<number>();
  return names.flatMap((name, id): [number, number][] => {
    const of = /^id (?:d[aeou]s? )?(?:la |del )?(.+)$|^(.+) id$/.exec(name);
    const index = of ? names.findIndex((one, i) => one === (of[1] ?? of[2]) && !used.has(i)) : -1;
    used.add(index);
    return index < 0 ? [] : [[index, id]];
  });
}

function noteIds(names: Map<string, string>, { cells }: Row, pairs: [number, number][]): void {
  for (const pair of pairs) {
    const [name, id] = pair.map((index) => String(cells[index]![1] ?? "").trim());
    if (name && id && !names.has(id)) names.set(structuredClone(id), structuredClone(name));
  }
}

function noteLogins(names: Map<string, string>, value: unknown): void {
  for (const person of [value].flat()) {
    const [login, name] = [propertyOf(person, "login"), propertyOf(person, "name")];
    if (typeof login === "string" && typeof name === "string" && name) names.set(login, name);
  }
}
