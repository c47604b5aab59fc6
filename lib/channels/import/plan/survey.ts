import type { Database } from "@/db/client";
import type { Draft } from "../drafts/draft";
import { type Read, type Reading, isDraft, startReading } from "../drafts/reading";
import type { Choices } from "../input";
import type { Preview } from "../preview";
import { BadFile, BadRow, located, quoted } from "../problems";
import { type Table, openTable } from "../read/table";
import type { Source } from "../source";
import { knownTickets } from "./known";
import { type Mapping, loadMapping } from "./mapping";
import { type Earlier, digest, markOf } from "./marks";
import { Tallies } from "./tallies";

export interface Survey {
  preview: Preview;
  /** Unset if the preview has a refusal. */
  plan?: Plan;
}

export interface Plan {
  reading: Reading;
  mapping: Mapping;
  /** The marks of the tickets to make, oldest first: the order in which they are numbered. */
  marks: string[];
  /** By the marks of the rows that are skipped, the numbers of the tickets that they are. */
  known: Map<string, number>;
}

interface Seen {
  place: string;
  content: string;
  /** Unset for a ticket that the project has already. */
  age?: [created: number, number: number];
}

/** Reads the whole file and changes nothing. What is wrong with the file is part of the result. */
export async function survey(
  db: Database,
  projectId: number,
  source: Source,
  choices: Choices,
): Promise<Survey> {
  const mapping = await loadMapping(db, projectId, choices);
  const tallies = new Tallies(mapping, choices);
  const seen = new Map<string, Seen>();
  const known = new Map<string, number>();
  let table: Table | undefined;

  async function note(batch: Read[]): Promise<void> {
    const drafts = batch.map(({ result }) => result).filter(isDraft);
    const earlier = await knownTickets(db, projectId, drafts);

    for (const { row, result } of batch) {
      tallies.noteRow(row);
      if (result === "pull request") tallies.omit(result);
      else if (result instanceof BadRow) tallies.noteError(result);
      else noteDraft(result, row.place, earlier.get(result));
    }
  }

  function noteDraft(draft: Draft, place: string, ticket: Earlier | undefined): void {
    const mark = markOf(projectId, draft);
    const content = digest({ ...draft, key: draft.key?.toUpperCase() });
    const twin = seen.get(mark);
    if (twin?.content === content) return tallies.omit("repeated");
    if (twin) {
      const shared = draft.key ? `has the key ${quoted(draft.key)} too` : "is nearly the same";
      const cause = `${twin.place.toLowerCase()} ${shared}, but the two differ. Keep one, or tell them apart`;
      const column = table!.header.find((name) => table!.fieldOf(name) === "key");
      return tallies.noteError(new BadRow(located(place, column, cause)));
    }
    seen.set(mark, { place, content, age: ticket ? undefined : ageOf(draft) });
    if (!ticket) return tallies.noteTicket(draft, place);
    known.set(mark, ticket.id);
    tallies.omit(ticket.title === draft.title || !draft.key ? "known" : "known, retitled");
  }

  try {
    table = await openTable(source, choices);
    const reading = await startReading(table, choices);
    let empty = true;
    for await (const batch of reading.batches()) {
      empty = false;
      await note(batch);
    }
    if (empty) throw new BadFile("The file has no tickets in it.");

    const preview = { ...tallies.preview(table, undefined), dateOrder: reading.habits.dateOrder };
    if (preview.refusal) return { preview };
    return { preview, plan: { reading, mapping, marks: oldestFirst(seen), known } };
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    return { preview: tallies.preview(table, error.message) };
  }
}

function ageOf({ createdAt, number, key }: Draft): Seen["age"] {
  const created = createdAt?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return [created, number ?? Number(/\d{1,15}$/.exec(key ?? "")?.[0] ?? 0)];
}

// Most trackers export the newest first, and lists here are ordered by number.
function oldestFirst(seen: Map<string, Seen>): string[] {
  return [...seen]
    .flatMap(([mark, { age }]) => (age ? { mark, age } : []))
    .sort((a, b) => a.age[0] - b.age[0] || a.age[1] - b.age[1])
    .map(({ mark }) => mark);
}
