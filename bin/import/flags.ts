import { db } from "@/db/client";
import { type Encoding, isJson } from "@/lib/channels/import/fields";
import { membersOf } from "@/lib/channels/import/plan/mapping";
import { BadFile, quoted } from "@/lib/channels/import/problems";
import { openTable } from "@/lib/channels/import/read/table";
import type { Source } from "@/lib/channels/import/source";
import type { Id } from "@/lib/platform/input/ids";
import { system } from "@/lib/core/permissions";
import { getProject } from "@/lib/tracker/projects/queries";
import { listStates } from "@/lib/tracker/states/queries";
import { foldCase } from "@/lib/platform/text/fold";

type Pairs = [inFile: string, ours: string][];

/** The command line's options. Those that are not lists are choices as they stand. */
export interface Flags {
  encoding?: Encoding;
  column?: Pairs;
  state?: Pairs;
  priority?: Pairs;
  person?: Pairs;
}

/** On the command line, states and members go by their names. */
export async function choicesFrom(
  projectId: Id,
  source: Source,
  { column = [], state = [], priority = [], person = [], ...plain }: Flags,
): Promise<object> {
  const project = await getProject(system, projectId);
  if (column.length > 0) await checkColumns(source, column, plain.encoding);
  const states = await listStates();
  const members = await membersOf(db(), project.id);
  const mapped = (pairs: Pairs, value: (ours: string) => unknown): object =>
    Object.fromEntries(pairs.map(([inFile, ours]) => [inFile, value(ours)]));

  return {
    ...plain,
    columns: mapped(column, foldCase),
    priorities: mapped(priority, foldCase),
    states: mapped(state, (name) => only(states, name, "state")),
    people: mapped(person, (name) => (name === "none" ? null : only(members, name, "member"))),
  };
}

/** A mistyped name must not pass: its column may be the one that makes tickets confidential. */
async function checkColumns(source: Source, pairs: Pairs, encoding?: Encoding): Promise<void> {
  const columns = Object.fromEntries(pairs.map(([name]) => [name, "title" as const]));
  const table = await openTable(source, { encoding, columns });
  const unseen = new Map(pairs.map(([name]) => [foldCase(name), name]));
  for (const name of table.header) unseen.delete(foldCase(name));
  // JSON has no header, and an item need not have every field.
  for await (const { cells } of isJson(table.format) ? table.rows() : []) {
    for (const [name] of cells) unseen.delete(foldCase(name));
    if (unseen.size === 0) break;
  }
  const [absent] = unseen.values();
  if (absent) throw new BadFile(`The file has no column ${quoted(absent)}.`);
}

function only(
  records: { id: number; name: string; email?: string | null }[],
  called: string,
  noun: string,
): number {
  const found = records.filter(({ name, email }) =>
    [foldCase(name), email].includes(foldCase(called)),
  );
  if (found.length === 1) return found[0]!.id;
  throw new BadFile(`${found.length > 1 ? "More than one" : "No"} ${noun} is ${quoted(called)}.`);
}
