import { isDeepStrictEqual } from "node:util";
import { type SQL, and, eq, gt, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Author, Batch, type Listener, type WrittenEntry } from "./batch";
import { createChildren } from "./children";
import type { Membership, Model, Row, Table } from "./define";
import { type Adjust, erase, recordErasure } from "./erase";
import { type Reach, eraseAll } from "./erase-all";
import { type Line, linesBetween } from "./lines";
import { type LinkChange, type LinkEnd, recordLink } from "./links";
import { addMember, removeMember, replaceMember } from "./members";
import { purge } from "./purge";
import { type LineOptions, addLines, recordChange } from "./record";
import type { Secret } from "./redact";
import { ROWS_AT_ONCE, lockRows, saveRows } from "./rows";

type Changes<T extends Table> = Partial<T["$inferInsert"]>;

/**
 * Writes records and their history together, inside one transaction. Old values are read here,
 * under a row lock, so they are true whatever the caller had loaded.
 */
export class Journal {
  private batch: Batch;

  constructor(
    private readonly db: Database,
    author: Author,
    private readonly listeners: Listener[] = [],
  ) {
    this.batch = new Batch(db, author, listeners);
  }

  /** The id that this action's entries share. */
  get batchId(): string {
    return this.batch.id;
  }

  /** Sets the actor of the entries, for a visitor who proves who they are during the action. */
  attributeTo(userId: number): void {
    this.batch.author = { ...this.batch.author, id: userId };
  }

  /** Like `attributeTo`, for someone without an account. */
  attributeToContact(contactId: number, via: Author["via"]): void {
    this.batch.author = { id: null, via, contactId };
  }

  /** Marks this action as housekeeping. It is journalized as usual, but notifies nobody. */
  markAsHousekeeping(): void {
    this.batch.author = { ...this.batch.author, housekeeping: true };
  }

  /** Tells the listeners that this action only puts back what was there before. */
  markAsUndo(): void {
    this.batch.author = { ...this.batch.author, undo: true };
  }

  /** Ends this batch and starts another, for a transaction that performs several actions in turn. */
  async nextAction(author: Author): Promise<void> {
    await this.flush();
    this.batch = new Batch(this.db, author, this.listeners);
  }

  /**
   * Runs one step of an action. If it throws, its changes and its entries are undone, and no
   * others. The listeners get the entries of all steps together, so a bulk action is one event.
   */
  async withSavepoint(step: () => Promise<unknown>): Promise<WrittenEntry[]> {
    // What was collected before the step is written outside its savepoint.
    await this.batch.hold(async () => {});
    await this.db.execute(sql`savepoint step`);
    try {
      const entries = await this.batch.hold(step);
      await this.db.execute(sql`release savepoint step`);
      return entries;
    } catch (error) {
      await this.db.execute(sql`rollback to savepoint step`);
      throw error;
    }
  }

  async create<T extends Table>(model: Model<T>, values: T["$inferInsert"]): Promise<Row<T>> {
    const all = { ...values, ...model.derived?.(values) };
    const [row] = (await this.db.insert(model.table).values(all).returning()) as Row<T>[];
    this.batch.firstChange(model, row!.id);
    await recordChange(this.batch, model, undefined, row);
    return row!;
  }

  /** Like `create` for each, for the many children that one parent gets at once. */
  async createChildren<T extends Table>(
    model: Model<T>,
    parentId: number,
    values: Changes<T>[],
  ): Promise<Row<T>[]> {
    return (await createChildren(this.batch, model, parentId, values)) as Row<T>[];
  }

  /** Starts the history of a row that so far had none, such as an upload. It reads as a creation. */
  async adopt<T extends Table>(model: Model<T>, id: number, changes: Changes<T>): Promise<void> {
    const [row] = await saveRows(this.db, model, [id], changes, false);
    if (!row) throw new Error(`There is no ${model.type} ${id} to adopt.`);
    await recordChange(this.batch, model, undefined, row);
  }

  /** Setting `deletedAt` is recorded as a deletion, and clearing it as a restoration. */
  async update<T extends Table>(model: Model<T>, id: number, changes: Changes<T>): Promise<Row<T>> {
    const rows = await lockRows(this.db, model, eq(model.table.id, id), 1);
    if (!rows[0]) throw new Error(`There is no ${model.type} ${id} to update.`);
    const [saved = rows[0]] = await this.save(model, rows, changes);
    return saved as Row<T>;
  }

  /** Makes the same change to any number of records, with a bounded number of them in memory. */
  async updateAll<T extends Table>(
    model: Model<T>,
    where: SQL,
    changes: Changes<T>,
  ): Promise<void> {
    for (let after = 0; ;) {
      const next = and(where, gt(model.table.id, after));
      const rows = await lockRows(this.db, model, next, ROWS_AT_ONCE);
      if (rows.length === 0) return;
      if (after > 0) await this.batch.write();
      await this.save(model, rows, changes);
      after = rows.at(-1)!.id;
    }
  }

  /** Removes rows for good. Their entries keep the last values. */
  async destroy(model: Model, where: SQL | undefined): Promise<void> {
    if (!where) throw new Error(`Refusing to remove every ${model.type}.`);
    const rows = (await this.db.delete(model.table).where(where).returning()) as Row[];
    for (const row of rows) await recordChange(this.batch, model, row, undefined);
  }

  /** Records a change again under another model, in the project of `before`. It writes no row. */
  async recordAs(model: Model, before: Row, after: Row): Promise<void> {
    await this.batch.add(
      model,
      before,
      "update",
      await linesBetween(this.batch.names, model, before, after),
    );
  }

  /**
   * Records changes to values that are a record's own but stored elsewhere, such as a ticket's custom
   * fields. They raise its version, unless the options say otherwise.
   */
  async recordValues(model: Model, id: number, lines: Line[], how?: LineOptions): Promise<void> {
    if (lines.length === 0) return;
    await addLines(this.batch, model, id, lines, { newVersion: true, ...how });
  }

  /** Records a link between two records on both. It leaves their `version` and `updatedAt` alone. */
  recordLink(model: Model, ends: [LinkEnd, LinkEnd], change: LinkChange): Promise<void> {
    return recordLink(this.batch, model, ends, change);
  }

  addMember(members: Membership, parentId: number, memberId: number): Promise<void> {
    return addMember(this.batch, members, parentId, memberId);
  }

  removeMember(members: Membership, parentId: number, memberId: number): Promise<void> {
    return removeMember(this.batch, members, parentId, memberId);
  }

  /** Removes a member from all its parents and adds `newId` to them if given, in bounded memory. */
  replaceMember(members: Membership, oldId: number, newId: number | null): Promise<void> {
    return replaceMember(this.batch, members, oldId, newId);
  }

  /**
   * Erases a secret from the present and past texts of a locked record, and records the erasure but
   * not the secret. Returns whether there was anything to erase.
   */
  erase(model: Model, row: Row, secret: Secret, adjust?: Adjust): Promise<boolean> {
    return erase(this.batch, model, row, secret, adjust);
  }

  /** Like `erase`, for many records at once, including those of which only the history is left. */
  eraseAll(model: Model, reach: Reach, secret: Secret, adjust?: Adjust): Promise<boolean> {
    return eraseAll(this.batch, model, reach, secret, adjust);
  }

  /** Records that a secret was erased from something that this record shows, but does not hold. */
  async recordErasure(model: Model, id: number, property: string): Promise<void> {
    const [row] = await saveRows(this.db, model, [id], {}, false);
    await recordErasure(this.batch, model, row!, [property]);
  }

  /** Removes a record and its history for good. One entry stays, which has only its number. */
  purge(model: Model, row: Row): Promise<void> {
    return purge(this.batch, model, row);
  }

  /**
   * Writes the entries collected so far. `mutation` calls this last; if it fails, the whole change
   * rolls back.
   */
  async flush(): Promise<void> {
    await this.batch.write();
  }

  private async save(model: Model, rows: Row[], changes: object): Promise<Row[]> {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const before = new Map(
      rows
        .filter((row) => given.some(([field, value]) => !isDeepStrictEqual(row[field], value)))
        .map((row) => [row.id, row]),
    );
    if (before.size === 0) return [];

    const ids = [...before.keys()];
    const newVersion = ids.filter((id) => this.batch.firstChange(model, id)).length > 0;
    const values = { ...Object.fromEntries(given), ...model.derived?.(changes) };
    const saved = await saveRows(this.db, model, ids, values, newVersion);
    for (const row of saved) await recordChange(this.batch, model, before.get(row.id), row);
    return saved;
  }
}
