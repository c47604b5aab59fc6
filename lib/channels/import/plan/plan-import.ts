import type { Database } from "@/db/client";
import { ownAddressTest } from "@/lib/tracker/desks/own-addresses";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { byField } from "@/lib/tracker/fields/field";
import { ContactsPlan } from "../contacts/plan";
import { type CustomPlan, planCustom } from "../custom/custom-plan";
import { CustomPreview } from "../custom/custom-preview";
import type { Draft } from "../drafts/draft";
import { type ParsedRow, type DraftStream, isDraft, openDraftStream } from "../drafts/draft-stream";
import type { Choices } from "../input";
import { PlanningPlan } from "../planning/plan";
import { planningSetting } from "../planning/setting";
import type { Preview } from "../preview";
import { BadFile, BadRow, problemMessage, quoted } from "../problems";
import { type Table, openTable } from "../read/table";
import type { Source } from "../source";
import { findExistingTickets } from "./existing";
import { type ExistingTicket, digest, fingerprintOf } from "./fingerprints";
import { type Mapping, loadMapping } from "./mapping";
import { PreviewBuilder } from "./preview-builder";

export interface PlanResult {
  preview: Preview;
  /** Unset if the preview has a refusal. */
  plan?: Plan;
}

export interface Plan {
  stream: DraftStream;
  mapping: Mapping;
  custom: CustomPlan;
  planning: PlanningPlan;
  contacts: ContactsPlan;
  /** The fingerprints of the tickets to create, oldest first. They are numbered in this order. */
  fingerprints: string[];
  /** The numbers of the tickets that exist already, keyed by the fingerprints of their rows. */
  known: Map<string, number>;
}

/** A field that is not strict never refuses a row, so two rows that differ only in one are a repeat. */
const NOT_COMPARED = {
  warnings: null,
  custom: null,
  planning: null,
  contacts: null,
  ...byField(
    TICKET_FIELDS.filter((field) => !field.import.strict),
    () => null,
  ),
};

interface SeenRow {
  place: string;
  content: string;
  /** The sort key for numbering. Unset for a ticket that the project already has. */
  sortKey?: [created: number, number: number];
}

/** Reads the whole file and writes nothing. Problems with the file are reported in the preview. */
export async function planImport(
  db: Database,
  projectId: number,
  source: Source,
  choices: Choices,
): Promise<PlanResult> {
  let mapping = await loadMapping(db, projectId, choices);
  let builder = new PreviewBuilder(mapping, choices);
  const seen = new Map<string, SeenRow>();
  const known = new Map<string, number>();
  let table: Table | undefined;
  let planning: PlanningPlan;

  async function addBatch(batch: ParsedRow[]): Promise<void> {
    const drafts = batch.map(({ result }) => result).filter(isDraft);
    const existing = await findExistingTickets(db, projectId, drafts);

    for (const { row, result } of batch) {
      builder.addRow(row);
      if (result === "pull request") builder.omit(result);
      else if (result instanceof BadRow) builder.addError(result);
      else addDraft(result, row.place, existing.get(result));
    }
  }

  function addDraft(draft: Draft, place: string, ticket: ExistingTicket | undefined): void {
    const fingerprint = fingerprintOf(projectId, draft);
    const losses = draft.losses.filter((loss) => loss !== "milestones");
    const content = digest({ ...draft, ...NOT_COMPARED, losses, key: draft.key?.toUpperCase() });
    const duplicate = seen.get(fingerprint);
    if (duplicate?.content === content) return builder.omit("repeated");
    if (duplicate) {
      const shared = draft.key ? `has the key ${quoted(draft.key)} too` : "is nearly the same";
      const cause = `${duplicate.place.toLowerCase()} ${shared}, but the two differ. Keep one, or tell them apart`;
      const column = table!.header.find((name) => table!.fieldOf(name) === "key");
      return builder.addError(new BadRow(problemMessage(place, column, cause)));
    }
    seen.set(fingerprint, { place, content, sortKey: ticket ? undefined : sortKeyOf(draft) });
    planning.links.add(draft, place);
    if (!ticket) return builder.addTicket(draft, place);
    known.set(fingerprint, ticket.id);
    builder.omit(ticket.title === draft.title || !draft.key ? "known" : "known, retitled");
  }

  try {
    table = await openTable(source, choices);
    const setting = await planningSetting(db, projectId);
    const custom = await planCustom(db, projectId, table, choices, setting);
    table = custom.table;
    planning = new PlanningPlan(setting, table);
    if (custom.createMissing && custom.missingStates.length > 0)
      mapping = await loadMapping(db, projectId, choices, custom.missingStates);
    const desk = await findOpenDesk(db, { projectId });
    const contacts = new ContactsPlan(await ownAddressTest(db), desk !== undefined);
    builder = new PreviewBuilder(mapping, choices, new CustomPreview(custom), planning, contacts);
    const stream = await openDraftStream(table, choices);
    let empty = true;
    for await (const batch of stream.batches()) {
      empty = false;
      await addBatch(batch);
    }
    if (empty) throw new BadFile("The file has no tickets in it.");
    const fingerprints = oldestFirst(seen);
    await planning.checkLinks(db, fingerprints, known);

    const preview = {
      ...builder.preview(table, undefined),
      dateOrder: stream.conventions.dateOrder,
    };
    if (preview.refusal) return { preview };
    return { preview, plan: { stream, mapping, custom, planning, contacts, fingerprints, known } };
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    return { preview: builder.preview(table, error.message) };
  }
}

function sortKeyOf({ createdAt, number, key }: Draft): SeenRow["sortKey"] {
  const created = createdAt?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return [created, number ?? Number(/\d{1,15}$/.exec(key ?? "")?.[0] ?? 0)];
}

// Most trackers export the newest first, and lists here are ordered by number.
function oldestFirst(seen: Map<string, SeenRow>): string[] {
  return [...seen]
    .flatMap(([fingerprint, { sortKey }]) => (sortKey ? { fingerprint, sortKey } : []))
    .sort((a, b) => a.sortKey[0] - b.sortKey[0] || a.sortKey[1] - b.sortKey[1])
    .map(({ fingerprint }) => fingerprint);
}
