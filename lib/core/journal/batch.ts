import { randomUUID } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Channel, type EntryAction, journalEntries, journalLines } from "@/db/schema";
import type { Model, Row } from "./define";
import { type Line, memberId, mergeLine } from "./lines";
import { Names } from "./names";
import { saveInternalChange } from "./rows";

export interface Author {
  id: number | null;
  via: Channel;
  /** The contact who acts, if they have no account. */
  contactId?: number;
  /** Set if records change only as a consequence of tidying up, of which nobody is notified. */
  housekeeping?: boolean;
  /** Set if the action puts back a comment as it was, which is no news to people outside. */
  undo?: boolean;
}

interface Draft {
  subjectType: string;
  subjectId: number;
  subjectLabel: string;
  projectId: number | null;
  action: EntryAction;
  lines: Line[];
}

/** What a draft needs until it is written. */
interface Pending {
  createdAt?: SQL;
  /** Whether any of its changes is not internal. */
  open: boolean;
  internal?: InternalChange & { model: Model };
}

/** Marks lines as an internal change, which only holders of `view internal` may notice. */
export interface InternalChange {
  newVersion: boolean;
}

/** A journal entry that has just been written, as listeners get it. Its labels are in stored form. */
export interface WrittenEntry extends Draft {
  id: number;
}

/**
 * Called in the change's own transaction, after its entries are written. Listeners run concurrently,
 * so none may depend on another's work.
 */
export interface Listener {
  (db: Database, entries: WrittenEntry[], author: Author): Promise<void>;
  /**
   * A condition on `journalEntries`: the listener gets only the entries that meet it. The statement that
   * writes them evaluates it, so it costs no query.
   */
  only?: SQL;
}

// A statement takes at most 65,535 parameters.
const LINES_PER_INSERT = 2000;

/** Collects what one action changes into one entry per record, and writes them under one batch id. */
export class Batch {
  readonly id = randomUUID();
  readonly names: Names;
  private readonly versioned = new Set<string>();
  /** Written entries that the listeners have not had yet. */
  private unannounced: WrittenEntry[] = [];
  /** For each written entry, whether each listener gets it. */
  private readonly wanted = new WeakMap<WrittenEntry, boolean[]>();
  private holding = false;
  private drafts = new Map<string, Draft & Pending>();

  constructor(
    readonly db: Database,
    public author: Author,
    private readonly listeners: Listener[],
  ) {
    this.names = new Names(db);
  }

  async add(
    model: Model,
    row: Row,
    action: EntryAction,
    lines: Line[],
    internal?: InternalChange,
  ): Promise<void> {
    const key = `${model.type}:${row.id}`;
    const earlier = this.drafts.get(key);
    const draft: Draft = {
      subjectType: model.type,
      subjectId: row.id,
      subjectLabel: await this.names.ofRow(model, row),
      projectId: (await model.project?.(row, this.db)) ?? null,
      action: action === "update" && earlier ? earlier.action : action,
      lines: earlier?.lines ?? [],
    };
    for (const line of lines) mergeLine(draft.lines, line);
    const newVersion = Boolean(internal?.newVersion || earlier?.internal?.newVersion);
    this.drafts.set(key, {
      ...draft,
      createdAt: timeOf(row.updatedAt),
      open: !internal || Boolean(earlier?.open),
      internal: internal ? { model, newVersion } : earlier?.internal,
    });
  }

  /**
   * Adds a line that is no change to the record itself. What the action does to the record otherwise
   * keeps its own time, and stays internal if it was.
   */
  async addAside(model: Model, row: Row, line: Line): Promise<void> {
    const key = `${model.type}:${row.id}`;
    const { createdAt, open = false } = this.drafts.get(key) ?? {};
    await this.add(model, row, "update", [line]);
    Object.assign(this.drafts.get(key)!, { createdAt, open });
  }

  /** True the first time it is called for a record: a version goes up only once per action. */
  firstChange(model: Model, id: number): boolean {
    const { size } = this.versioned;
    return this.versioned.add(`${model.type}:${id}`).size > size;
  }

  /** Writes the collected entries, and passes them to the listeners with any that were held. */
  async write(): Promise<WrittenEntry[]> {
    const written = await this.insertDrafts();
    const entries = this.unannounced.concat(written);
    this.unannounced = this.holding ? entries : [];
    if (!this.holding && entries.length > 0) {
      await settleAll(
        this.listeners.map(async (listener, index) => {
          const own = entries.filter((entry) => this.wanted.get(entry)![index]);
          if (own.length > 0) await listener(this.db, own, this.author);
        }),
      );
    }
    return written;
  }

  /**
   * Runs a step whose entries the listeners get only with the next `write` after it. If the step
   * throws, its entries and the cached labels are forgotten: the caller's rollback makes them untrue.
   */
  async hold(step: () => Promise<unknown>): Promise<WrittenEntry[]> {
    const { unannounced, holding } = this;
    this.holding = true;
    try {
      await step();
      return await this.write();
    } catch (error) {
      this.unannounced = unannounced;
      this.drafts = new Map();
      this.names.forgetAll();
      throw error;
    } finally {
      this.holding = holding;
    }
  }

  private async insertDrafts(): Promise<WrittenEntry[]> {
    const drafts = [...this.drafts].filter(
      ([, draft]) => draft.action !== "update" || draft.lines.length > 0,
    );
    this.drafts = new Map();
    if (drafts.length === 0) return [];
    for (const [key, draft] of drafts) await this.stampInternalChange(key, draft);

    const { id: actorId, via, contactId } = this.author;
    const stamp = { batchId: this.id, actorId, via, contactId };
    const conditions = this.listeners.map(({ only }) => only ?? sql`true`);
    const entries = await this.db
      .insert(journalEntries)
      .values(drafts.map(([, draft]) => ({ ...draft, ...stamp })))
      .returning({
        id: journalEntries.id,
        type: journalEntries.subjectType,
        subjectId: journalEntries.subjectId,
        wanted: sql<boolean[]>`array[${sql.join(conditions, sql`, `)}]::boolean[]`,
      });
    const entryIds = new Map(
      entries.map(({ id, type, subjectId }) => [`${type}:${subjectId}`, id]),
    );

    const lines = drafts.flatMap(([key, draft]) =>
      draft.lines.map((line, position) => ({
        ...line,
        position,
        entryId: entryIds.get(key)!,
        targetEntryId: entryIds.get(`${line.targetType}:${memberId(line)}`),
      })),
    );
    for (let start = 0; start < lines.length; start += LINES_PER_INSERT) {
      await this.db.insert(journalLines).values(lines.slice(start, start + LINES_PER_INSERT));
    }

    const wanted = new Map(entries.map((entry) => [entry.id, entry.wanted]));
    return drafts.map(([key, { createdAt, open, internal, ...draft }]) => {
      const entry = { ...draft, id: entryIds.get(key)! };
      this.wanted.set(entry, wanted.get(entry.id)!);
      return entry;
    });
  }

  /**
   * This waits until the entry is complete, because an action that also changes the record openly
   * has its time, and perhaps its one new version, already.
   */
  private async stampInternalChange(key: string, draft: Draft & Pending): Promise<void> {
    if (!draft.internal) return;
    const newTime = !draft.open;
    const newVersion = draft.internal.newVersion && !this.versioned.has(key);
    if (!newTime && !newVersion) return;
    const stamp = { newTime, newVersion };
    const time = await saveInternalChange(this.db, draft.internal.model, draft.subjectId, stamp);
    if (newTime) draft.createdAt = timeOf(time);
  }
}

/**
 * An entry gets its record's `updatedAt`, so that reading history at that time finds the entry. The
 * bounds are for a row that was not saved just now, such as one that is being removed.
 */
function timeOf(updatedAt: unknown): SQL | undefined {
  if (!(updatedAt instanceof Date)) return undefined;
  return sql`greatest(now(), least(${updatedAt.toISOString()}::timestamptz, clock_timestamp()))`;
}

/**
 * Concurrent steps share round trips to the database. All must settle before the transaction ends.
 * The first failure is thrown, because the others fail only on the transaction that it aborted.
 */
async function settleAll(steps: Promise<void>[]): Promise<void> {
  const failures: unknown[] = [];
  await Promise.all(steps.map((step) => step.catch((error: unknown) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
}
