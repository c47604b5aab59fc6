import { inArray } from "drizzle-orm";
import { type Ticket, type comments, tickets } from "@/db/schema";
import type { Bulk, Created, WrittenEntry } from "@/lib/core/journal";
import { announceChanges } from "@/lib/channels/live/listener";
import type { Tx } from "@/lib/core/mutation";
import { reindex } from "@/lib/tracker/search/reindex";
import { holdTags } from "@/lib/tracker/tags/records";
import { foldCase } from "@/lib/platform/text/fold";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { subscribeAllParticipants } from "@/lib/tracker/watchers/participants";
import type { Rights } from "@/lib/core/permissions";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type StateColumns, enterState } from "@/lib/tracker/tickets/state";
import type { Someone } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import { isDraft } from "../drafts/reading";
import type { Label } from "../drafts/values";
import { keyMark, markOf, markOfReference, namesItsTracker, ticketsMarked } from "../plan/marks";
import type { Plan } from "../plan/survey";
import { BadFile } from "../problems";
import { draftColumns } from "./field-columns";
import { overlapped } from "./overlapped";
import { numbersIn, renumber } from "./references";

export type Progress = (written: number, total: number) => void | Promise<void>;

const LONG_TEXT_FIELDS = TICKET_FIELDS.filter((field) => field.kind === "long_text");

/** Writes the tickets that a survey has planned, a batch at a time. */
export class Writer {
  private readonly now = new Date();
  /** By mark. Numbers are taken beforehand, since a ticket can refer to one further down the file. */
  private readonly numbers: Map<string, number>;
  private readonly unwritten: Set<string>;
  private readonly states = new Map<number, StateColumns>();
  private readonly tagged = new Map<string, { label: Label; tickets: Created[] }>();

  constructor(
    private readonly tx: Tx,
    private readonly bulk: Bulk,
    private readonly into: { projectId: number; importerId: number | null; rights: Rights },
    private readonly plan: Plan,
  ) {
    this.numbers = new Map(plan.known);
    this.unwritten = new Set(plan.marks);
  }

  async writeAll(progress: Progress): Promise<void> {
    const { marks, reading } = this.plan;
    const ids = await this.bulk.reserveIds(ticketJournal, marks.length);
    marks.forEach((mark, index) => this.numbers.set(mark, ids[index]!));

    let written = 0;
    await progress(written, marks.length);
    await overlapped(reading.batches(), async (batch) => {
      const fresh = batch
        .map(({ result }) => result)
        .filter(isDraft)
        .map((draft) => ({ draft, mark: markOf(this.into.projectId, draft) }))
        .filter(({ mark }) => this.unwritten.delete(mark));
      if (fresh.length === 0) return;
      await this.write(fresh);
      await progress((written += fresh.length), marks.length);
    });
    if (this.unwritten.size > 0) throw new BadFile("The file changed while it was being imported.");
    await this.writeTags();
  }

  private async write(fresh: { draft: Draft; mark: string }[]): Promise<void> {
    const { projectId, importerId } = this.into;
    const stamp = { importerId, importedAt: this.now };
    const renumbered = await this.renumberer(fresh.map(({ draft }) => draft));
    const mapped = fresh.map(({ draft }) => this.plan.mapping.apply(draft));
    for (const { state } of mapped) {
      if (this.states.has(state.id)) continue;
      this.states.set(state.id, await enterState(this.tx, this.into.rights, { to: state.id }));
    }
    const commentRows: (typeof comments.$inferInsert)[] = [];

    const rows = fresh.map(({ draft, mark }, index) => {
      const id = this.numbers.get(mark)!;
      const createdAt = draft.createdAt ?? draft.updatedAt ?? this.now;
      let updatedAt = draft.updatedAt ?? createdAt;
      const dated = draft.comments
        .map((comment) => ({ ...comment, createdAt: comment.createdAt ?? updatedAt }))
        .sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
      for (const { text, author, createdAt: at } of dated) {
        const [authorId, authorName] = this.person(author);
        const times = { createdAt: at, updatedAt: at };
        const words = { text: renumbered(draft, text), authorId, authorName };
        commentRows.push({ ticketId: id, ...words, ...times, ...stamp });
        if (!draft.updatedAt && at > updatedAt) updatedAt = at;
      }

      const [authorId, authorName] = this.person(draft.author);
      const values = draftColumns(TICKET_FIELDS, draft, {
        mapped: mapped[index]!,
        renumber: (text) => renumbered(draft, text),
        personOf: (someone) => this.person(someone),
      }) as Pick<Ticket, "title" | "assigneeId" | "confidential" | "description">;
      return {
        id,
        projectId,
        ...values,
        ...this.states.get(mapped[index]!.state.id)!,
        oldKey: draft.key ?? null,
        importMark: mark,
        importKeyMark: draft.number ? keyMark(projectId, draft.key!) : null,
        authorId,
        authorName,
        createdAt,
        updatedAt,
        ...stamp,
      };
    });

    const created = await this.bulk.create(ticketJournal, rows);
    await this.bulk.createChildren(ticketJournal.comments, rows, commentRows);
    const ids = rows.map(({ id }) => id);
    await reindex(this.tx, inArray(tickets.id, ids));
    await subscribeAllParticipants(this.tx, rows, commentRows);
    await this.announce(
      created[rows.findIndex(({ confidential }) => !confidential)] ?? created[0]!,
    );

    for (const [index, { tags }] of mapped.entries()) {
      for (const label of tags) {
        const key = foldCase(label.name);
        if (!this.tagged.has(key)) {
          this.tagged.set(structuredClone(key), { label: structuredClone(label), tickets: [] });
        }
        this.tagged.get(key)!.tickets.push(created[index]!);
      }
    }
  }

  /** No listener hears of these tickets, but lists that are open should be read again on commit. */
  private announce({ id, entryId }: Created): Promise<void> {
    const { projectId, importerId } = this.into;
    const subject = { subjectType: ticketJournal.type, subjectId: id, subjectLabel: "" };
    const entry: WrittenEntry = { id: entryId, ...subject, projectId, action: "create", lines: [] };
    return announceChanges(this.tx, [entry], { id: importerId, via: "import" });
  }

  // Last of all: from here until the commit, others wait to create, rename or delete a tag.
  private async writeTags(): Promise<void> {
    const wanted = [...this.tagged.values()];
    if (wanted.length === 0) return;
    const labels = wanted.map(({ label }) => label);
    const tags = await holdTags(this.tx, this.into.projectId, labels);
    await this.bulk.giveMembers(
      ticketJournal.tags,
      tags.map(({ id }, index) => ({ memberId: id, parents: wanted[index]!.tickets })),
    );
  }

  private async renumberer(drafts: Draft[]): Promise<(draft: Draft, text: string) => string> {
    const meant = (draft: Draft, number: string): string =>
      markOfReference(this.into.projectId, draft, number);
    const marks = drafts.flatMap((draft) =>
      [...LONG_TEXT_FIELDS.map(({ key }) => draft[key]), ...draft.comments.map(({ text }) => text)]
        .flatMap(numbersIn)
        .map((number) => meant(draft, number)),
    );
    const outside = [...new Set(marks)].filter((mark) => !this.numbers.has(mark));
    const { byMark, byKeyMark } = await ticketsMarked(this.tx, outside);
    return (draft, text) =>
      renumber(text, (number) => {
        const mark = meant(draft, number);
        const exported = namesItsTracker(draft.key) ? byKeyMark.get(mark)?.[0] : undefined;
        return this.numbers.get(mark) ?? (byMark.get(mark) ?? exported)?.id;
      });
  }

  private person(someone: Someone | undefined): [id: number | null, name: string | null] {
    const member = this.plan.mapping.memberFor(someone);
    return member ? [member.id, null] : [null, someone?.name ?? null];
  }
}
