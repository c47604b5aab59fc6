import { inArray } from "drizzle-orm";
import { type Ticket, type comments, fieldValues, tickets } from "@/db/schema";
import { announceChanges } from "@/lib/channels/live/listener";
import { type Bulk, type Created, type WrittenEntry, insertMany } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Rights } from "@/lib/core/permissions";
import { foldLabel } from "@/lib/platform/text/names";
import { addMentionsIn } from "@/lib/tracker/backlinks/write";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type ValueChange, lineOf, rowsOf } from "@/lib/tracker/fields/values/write";
import { recordSteps } from "@/lib/tracker/milestones/history/steps";
import { reactionJournal } from "@/lib/tracker/reactions/journal";
import { reindex } from "@/lib/tracker/search/reindex";
import { findOrCreateTags } from "@/lib/tracker/tags/records";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { type StateColumns, enterState } from "@/lib/tracker/tickets/state";
import { subscribeAllParticipants } from "@/lib/tracker/watchers/participants";
import type { ImportedPerson } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import { isDraft } from "../drafts/draft-stream";
import type { DraftReactions } from "../drafts/reactions";
import type { Label } from "../drafts/values";
import {
  keyFingerprint,
  fingerprintOf,
  referenceFingerprint,
  isGloballyUnique,
  findByFingerprints,
} from "../plan/fingerprints";
import { memberReactions } from "../plan/mapping";
import type { Plan } from "../plan/plan-import";
import { BadFile } from "../problems";
import type { CustomResolver } from "./custom-values";
import { draftColumns } from "./field-columns";
import { forEachPipelined } from "./pipelined";
import { referencedNumbers, renumber } from "./references";
import { timesOf } from "./times";

export type Progress = (written: number, total: number) => void | Promise<void>;

const LONG_TEXT_FIELDS = TICKET_FIELDS.filter((field) => field.kind === "long_text");

/** Writes the tickets of a plan, a batch at a time. */
export class Writer {
  private readonly now = new Date();
  /**
   * Ticket numbers by fingerprint. All are reserved first, because a ticket can refer to one
   * further down the file.
   */
  private readonly numbers: Map<string, number>;
  private readonly unwritten: Set<string>;
  private readonly states = new Map<number, StateColumns>();
  private readonly tagged = new Map<string, { label: Label; tickets: Created[]; open: boolean }>();

  constructor(
    private readonly tx: Tx,
    private readonly bulk: Bulk,
    private readonly target: { projectId: number; importerId: number | null; rights: Rights },
    private readonly plan: Plan,
    private readonly resolveCustom: CustomResolver,
  ) {
    this.numbers = new Map(plan.known);
    this.unwritten = new Set(plan.fingerprints);
  }

  async writeAll(progress: Progress): Promise<void> {
    const { fingerprints, stream } = this.plan;
    const ids = await this.bulk.reserveIds(ticketJournal, fingerprints.length);
    fingerprints.forEach((fingerprint, index) => this.numbers.set(fingerprint, ids[index]!));

    let written = 0;
    await progress(written, fingerprints.length);
    await forEachPipelined(stream.batches(), async (batch) => {
      const batchDrafts = batch
        .map(({ result }) => result)
        .filter(isDraft)
        .map((draft) => ({ draft, fingerprint: fingerprintOf(this.target.projectId, draft) }))
        .filter(({ fingerprint }) => this.unwritten.delete(fingerprint));
      if (batchDrafts.length === 0) return;
      await this.write(batchDrafts);
      await progress((written += batchDrafts.length), fingerprints.length);
    });
    if (this.unwritten.size > 0) throw new BadFile("The file changed while it was being imported.");
    // The colour of a tag that everyone sees must not depend on those of confidential tickets.
    await this.writeTags({ open: true });
    await this.writeTags({ open: false });
  }

  private async write(batchDrafts: { draft: Draft; fingerprint: string }[]): Promise<void> {
    const { projectId, importerId } = this.target;
    const importColumns = { importerId, importedAt: this.now };
    const renumbered = await this.renumberer(batchDrafts.map(({ draft }) => draft));
    const mapped = batchDrafts.map(({ draft }) => this.plan.mapping.apply(draft));
    for (const { state } of mapped) {
      if (this.states.has(state.id)) continue;
      this.states.set(
        state.id,
        await enterState(this.tx, this.target.rights, {
          projectId,
          to: state.id,
          attempt: "exempt",
        }),
      );
    }
    const commentRows: (typeof comments.$inferInsert)[] = [];
    const commentReactions: (DraftReactions | undefined)[] = [];
    const customValues: ValueChange[][] = [];

    const rows = batchDrafts.map(({ draft, fingerprint }, index) => {
      const id = this.numbers.get(fingerprint)!;
      const { times, comments: dated } = timesOf(draft, this.now);
      for (const { text, author, createdAt: at, reactions, internal = false } of dated) {
        commentReactions.push(reactions);
        const [authorId, authorName] = this.person(author);
        const content = { text: renumbered(draft, text), authorId, authorName, internal };
        commentRows.push({
          ticketId: id,
          ...content,
          createdAt: at,
          updatedAt: at,
          ...importColumns,
        });
      }

      const [authorId, authorName] = this.person(draft.author);
      const values = draftColumns(TICKET_FIELDS, draft, {
        mapped: mapped[index]!,
        renumber: (text) => renumbered(draft, text),
        personOf: (person) => this.person(person),
      }) as Pick<Ticket, "title" | "assigneeId" | "confidential" | "description">;
      const custom = this.resolveCustom(draft.custom, (text) => renumbered(draft, text));
      customValues.push(custom.values);
      return {
        id,
        typeId: custom.typeId,
        projectId,
        ...values,
        ...this.states.get(mapped[index]!.state.id)!,
        oldKey: draft.key ?? null,
        importMark: fingerprint,
        importKeyMark: draft.number ? keyFingerprint(projectId, draft.key!) : null,
        authorId,
        authorName,
        ...times,
        ...importColumns,
      };
    });

    const created = await this.bulk.create(
      ticketJournal,
      rows,
      customValues.map((values) => values.map(lineOf)),
    );
    const valueRows = rows.flatMap(({ id }, index) =>
      customValues[index]!.flatMap(({ field, next }) => rowsOf(id, field, next)),
    );
    await insertMany(this.tx, fieldValues, valueRows);
    const commentIds = await this.bulk.createChildren(ticketJournal.comments, rows, commentRows);
    const ids = rows.map(({ id }) => id);
    await this.writeReactions([
      ...ids.map((ticketId, index) => ({
        ticketId,
        reactions: batchDrafts[index]!.draft.reactions,
      })),
      ...commentIds.map((commentId, index) => ({ commentId, reactions: commentReactions[index] })),
    ]);
    await reindex(this.tx, inArray(tickets.id, ids));
    await addMentionsIn(this.tx, ids, commentIds);
    if (rows.some((row) => "milestoneId" in row && row.milestoneId))
      await recordSteps(this.tx, inArray(tickets.id, ids));
    await subscribeAllParticipants(this.tx, rows, commentRows);
    await this.announce(
      created[rows.findIndex(({ confidential }) => !confidential)] ?? created[0]!,
    );

    for (const [index, { tags }] of mapped.entries()) {
      for (const label of tags) {
        const key = foldLabel(label.name);
        if (!this.tagged.has(key)) {
          this.tagged.set(structuredClone(key), {
            label: structuredClone(label),
            tickets: [],
            open: false,
          });
        }
        this.tagged.get(key)!.tickets.push(created[index]!);
        this.tagged.get(key)!.open ||= !rows[index]!.confidential;
      }
    }
  }

  private async writeReactions(
    texts: { ticketId?: number; commentId?: number; reactions: DraftReactions | undefined }[],
  ): Promise<void> {
    const rows = texts.flatMap(({ ticketId = null, commentId = null, reactions }) =>
      memberReactions(this.plan.mapping, reactions).map((reaction) => ({
        ...reaction,
        ticketId,
        commentId,
        postId: null,
        createdAt: this.now,
      })),
    );
    if (rows.length === 0) return;
    const ids = await this.bulk.reserveIds(reactionJournal, rows.length);
    await this.bulk.create(
      reactionJournal,
      rows.map((row, index) => ({ ...row, id: ids[index]! })),
    );
  }

  /**
   * Bulk writes skip the journal's listeners, so this makes open ticket lists refresh on commit.
   */
  private announce({ id, entryId }: Created): Promise<void> {
    const { projectId, importerId } = this.target;
    const subject = { subjectType: ticketJournal.type, subjectId: id, subjectLabel: "" };
    const entry: WrittenEntry = { id: entryId, ...subject, projectId, action: "create", lines: [] };
    return announceChanges(this.tx, [entry], { id: importerId, via: "import" });
  }

  // Tags are written last, because from here until the commit nobody else can create, rename or
  // delete one of the project's tags.
  private async writeTags({ open }: { open: boolean }): Promise<void> {
    const wanted = [...this.tagged.values()].filter((tag) => tag.open === open);
    if (wanted.length === 0) return;
    const labels = wanted.map(({ label }) => label);
    const tags = await findOrCreateTags(this.tx, this.target.projectId, labels);
    await this.bulk.addInitialMembers(
      ticketJournal.tags,
      tags.map(({ id }, index) => ({ memberId: id, parents: wanted[index]!.tickets })),
    );
  }

  private async renumberer(drafts: Draft[]): Promise<(draft: Draft, text: string) => string> {
    const referenced = (draft: Draft, number: string): string =>
      referenceFingerprint(this.target.projectId, draft, number);
    const fingerprints = drafts.flatMap((draft) =>
      [
        ...LONG_TEXT_FIELDS.map(({ key }) => draft[key]),
        ...draft.comments.map(({ text }) => text),
        ...[...draft.custom.fields.values()].flatMap(({ value }) =>
          typeof value === "string" ? value : [],
        ),
      ]
        .flatMap(referencedNumbers)
        .map((number) => referenced(draft, number)),
    );
    const notInFile = [...new Set(fingerprints)].filter(
      (fingerprint) => !this.numbers.has(fingerprint),
    );
    const { byFingerprint, byKeyFingerprint } = await findByFingerprints(this.tx, notInFile);
    return (draft, text) =>
      renumber(text, (number) => {
        const fingerprint = referenced(draft, number);
        const exported = isGloballyUnique(draft.key)
          ? byKeyFingerprint.get(fingerprint)?.[0]
          : undefined;
        return this.numbers.get(fingerprint) ?? (byFingerprint.get(fingerprint) ?? exported)?.id;
      });
  }

  private person(person: ImportedPerson | undefined): [id: number | null, name: string | null] {
    const member = this.plan.mapping.memberFor(person);
    return member ? [member.id, null] : [null, person?.name ?? null];
  }
}
