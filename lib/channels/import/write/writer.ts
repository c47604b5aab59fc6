import { inArray } from "drizzle-orm";
import { type Contact, type Ticket, type comments, fieldValues, tickets } from "@/db/schema";
import { announceChanges } from "@/lib/channels/live/listener";
import { type Bulk, type Created, type WrittenEntry, insertMany } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor, Rights } from "@/lib/core/permissions";
import { foldLabel } from "@/lib/platform/text/names";
import { addMentionsIn } from "@/lib/tracker/backlinks/write";
import { updateRequestGrants } from "@/lib/tracker/contacts/accounts";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type ValueChange, lineOf, rowsOf } from "@/lib/tracker/fields/values/write";
import { recordSteps } from "@/lib/tracker/milestones/history/steps";
import { lockLinks } from "@/lib/tracker/relations/locks";
import { reindex } from "@/lib/tracker/search/reindex";
import { refreshRequests } from "@/lib/tracker/targets/refresh";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { type StateColumns, enterState } from "@/lib/tracker/tickets/state";
import { subscribeAllParticipants } from "@/lib/tracker/watchers/participants";
import type { ImportedPerson } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import { isDraft } from "../drafts/draft-stream";
import type { DraftReactions } from "../drafts/reactions";
import { keyFingerprint, fingerprintOf, referenceFingerprint } from "../plan/fingerprints";
import type { Plan } from "../plan/plan-import";
import { BadFile } from "../problems";
import { contactBehind, prepareContacts } from "./contacts";
import type { CustomResolver } from "./custom-values";
import { draftColumns } from "./field-columns";
import { forEachPipelined } from "./pipelined";
import { closeMilestones, writeLinks, writeMilestones, writeTime } from "./planning";
import { writeReactions } from "./reactions";
import { renumber } from "./references";
import { renumberer } from "./renumberer";
import { TagWriter } from "./tags";
import { timesOf } from "./times";

export type Progress = (written: number, total: number) => void | Promise<void>;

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
  private readonly tags = new TagWriter();
  private readonly requested: number[] = [];
  private milestoneIds = new Map<string, number>();

  constructor(
    private readonly tx: Tx,
    private readonly bulk: Bulk,
    private readonly target: { projectId: number; actor: Actor; rights: Rights },
    private readonly plan: Plan,
    private readonly resolveCustom: CustomResolver,
  ) {
    this.numbers = new Map(plan.known);
    this.unwritten = new Set(plan.fingerprints);
  }

  async writeAll(progress: Progress): Promise<void> {
    const { tx, bulk } = this;
    const { projectId, actor } = this.target;
    const { fingerprints, stream, planning, known, custom } = this.plan;
    const ids = await bulk.reserveIds(ticketJournal, fingerprints.length);
    const created = new Map(fingerprints.map((fingerprint, index) => [fingerprint, ids[index]!]));
    for (const [fingerprint, id] of created) this.numbers.set(fingerprint, id);
    this.milestoneIds = await writeMilestones(tx, actor, planning, (text) =>
      renumber(text, (old) => {
        const source = custom.table.isOwn ? { number: Number(old) } : { key: `#${old}` };
        return this.numbers.get(referenceFingerprint(projectId, source, old));
      }),
    );
    await tx.journal.nextAction({ id: actor.id, via: "import" });

    let written = 0;
    await progress(written, fingerprints.length);
    await forEachPipelined(stream.batches(), async (batch) => {
      const batchDrafts = batch
        .map(({ result }) => result)
        .filter(isDraft)
        .map((draft) => ({ draft, fingerprint: fingerprintOf(projectId, draft) }))
        .filter(({ fingerprint }) => this.unwritten.delete(fingerprint));
      if (batchDrafts.length === 0) return;
      await this.write(batchDrafts);
      await progress((written += batchDrafts.length), fingerprints.length);
    });
    if (this.unwritten.size > 0) throw new BadFile("The file changed while it was being imported.");
    await closeMilestones(tx, actor, planning, this.milestoneIds);
    // Nobody else can link the new tickets yet, so the lock is needed only for links to older ones.
    const { links } = await planning.links.resolve(tx, created, known, () => lockLinks(tx));
    await writeLinks(tx, bulk, links);
    await this.tags.write(tx, bulk, projectId);
    // This comes last, because every new request waits for its lock.
    if (this.requested.length > 0) await updateRequestGrants(tx, { ticketIds: this.requested });
  }

  private async write(batchDrafts: { draft: Draft; fingerprint: string }[]): Promise<void> {
    const { projectId, actor } = this.target;
    const importColumns = { importerId: actor.id, importedAt: this.now };
    const drafts = batchDrafts.map(({ draft }) => draft);
    const renumbered = await renumberer(this.tx, projectId, this.numbers, drafts);
    const mapped = drafts.map((draft) => this.plan.mapping.apply(draft));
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
    const contacts = await prepareContacts(
      this.bulk,
      batchDrafts.map(({ draft, fingerprint }) => ({
        id: this.numbers.get(fingerprint)!,
        draft,
        admitted: this.plan.contacts.admitted(draft),
      })),
      this.now,
    );
    const commentRows: (typeof comments.$inferInsert)[] = [];
    const commentReactions: (DraftReactions | undefined)[] = [];
    const customValues: ValueChange[][] = [];

    const rows = batchDrafts.map(({ draft, fingerprint }, index) => {
      const id = this.numbers.get(fingerprint)!;
      const { times, comments: dated } = timesOf(draft, this.now);
      const { requester } = contacts[index]!;
      const contactOf = (author: ImportedPerson | undefined): Contact | undefined =>
        contactBehind(author, contacts[index]!, this.plan);
      // An outsider's "#12" is no ticket, so it keeps its number.
      const textBy = (author: ImportedPerson | undefined, text: string): string =>
        contactOf(author) ? renumber(text, Number) : renumbered(draft, text);
      for (const { text, author, createdAt: at, reactions, internal = false } of dated) {
        commentReactions.push(reactions);
        const by = this.author(author, contactOf(author));
        const content = { text: textBy(author, text), ...by, internal };
        commentRows.push({
          ticketId: id,
          ...content,
          createdAt: at,
          updatedAt: at,
          ...importColumns,
        });
      }

      const values = draftColumns(TICKET_FIELDS, draft, {
        mapped: mapped[index]!,
        renumber: (text) => textBy(draft.author, text),
        personOf: (person) => this.person(person),
      }) as Pick<Ticket, "title" | "assigneeId" | "confidential" | "description">;
      const custom = this.resolveCustom(draft.custom, (text) => renumbered(draft, text));
      customValues.push(custom.values);
      return {
        id,
        typeId: custom.typeId,
        milestoneId: this.milestoneIds.get(foldLabel(draft.planning.milestone?.name ?? "")) ?? null,
        estimate: this.plan.planning.estimateOf(draft.planning),
        projectId,
        ...values,
        ...this.states.get(mapped[index]!.state.id)!,
        oldKey: draft.key ?? null,
        importMark: fingerprint,
        importKeyMark: draft.number ? keyFingerprint(projectId, draft.key!) : null,
        ...this.author(draft.author, contactOf(draft.author)),
        requesterId: requester?.id ?? null,
        ...times,
        ...importColumns,
      };
    });

    const created = await this.bulk.create(
      ticketJournal,
      rows,
      customValues.map((values, index) => [...values.map(lineOf), ...contacts[index]!.lines]),
    );
    const contactRows = contacts.flatMap((one) => one.rows);
    if (contactRows.length > 0) await this.bulk.create(contactJournal, contactRows);
    for (const { requester } of contacts)
      if (requester?.email) this.requested.push(requester.ticketId);
    const valueRows = rows.flatMap(({ id }, index) =>
      customValues[index]!.flatMap(({ field, next }) => rowsOf(id, field, next)),
    );
    await insertMany(this.tx, fieldValues, valueRows);
    const commentIds = await this.bulk.createChildren(ticketJournal.comments, rows, commentRows);
    const ids = rows.map(({ id }) => id);
    await writeReactions(this.bulk, this.plan.mapping, this.now, [
      ...ids.map((ticketId, index) => ({
        ticketId,
        reactions: batchDrafts[index]!.draft.reactions,
      })),
      ...commentIds.map((commentId, index) => ({ commentId, reactions: commentReactions[index] })),
    ]);
    const time = drafts.map(({ planning }) => planning.time);
    await writeTime(this.bulk, rows, time, (person) => this.person(person));
    await reindex(this.tx, inArray(tickets.id, ids));
    await addMentionsIn(this.tx, ids, commentIds);
    if (rows.some(({ milestoneId }) => milestoneId))
      await recordSteps(this.tx, inArray(tickets.id, ids));
    await refreshRequests(this.tx, ids);
    await subscribeAllParticipants(this.tx, rows, commentRows);
    await this.announce(
      created[rows.findIndex(({ confidential }) => !confidential)] ?? created[0]!,
    );

    for (const [index, { tags }] of mapped.entries())
      this.tags.add(created[index]!, tags, rows[index]!);
  }

  /**
   * Bulk writes skip the journal's listeners, so this makes open ticket lists refresh on commit.
   */
  private announce({ id, entryId }: Created): Promise<void> {
    const { projectId, actor } = this.target;
    const subject = { subjectType: ticketJournal.type, subjectId: id, subjectLabel: "" };
    const entry: WrittenEntry = { id: entryId, ...subject, projectId, action: "create", lines: [] };
    return announceChanges(this.tx, [entry], { id: actor.id, via: "import" });
  }

  private author(
    person: ImportedPerson | undefined,
    contact: Contact | undefined,
  ): Pick<Ticket, "authorId" | "authorName" | "contactId"> {
    const [authorId, authorName] = contact ? [null, contact.name] : this.person(person);
    return { authorId, authorName, contactId: contact?.id ?? null };
  }

  private person(person: ImportedPerson | undefined): [id: number | null, name: string | null] {
    const member = this.plan.mapping.memberFor(person);
    return member ? [member.id, null] : [null, person?.name ?? null];
  }
}
