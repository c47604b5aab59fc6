import { getTableColumns, getTableName, inArray, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type EntryAction, journalEntries, journalLines } from "@/db/schema";
import { type Author, Batch } from "./batch";
import type { Membership, Model, Row, Table } from "./define";
import { insertMany } from "./insert-many";
import { labelToStore } from "./labels";
import { type Line, childLine, linesBetween } from "./lines";
import { type LinkEnd, linkLine } from "./links";
import { lockRows } from "./rows";

/**
 * A record created in bulk, with its create entry and the number of lines that the entry has so
 * far.
 */
export interface Created {
  id: number;
  entryId: number;
  lines: number;
}

interface Pending {
  id: number;
  model: Model;
  row: Row;
  label: string;
  action: EntryAction;
  lines: (Line & { targetEntryId?: number })[];
}

const LINKS_AT_ONCE = 5000;

/**
 * Creates many records with a few statements. Their entries and lines are those that creating them
 * one by one would leave. But the rows keep the times that they are given, and no listener is called.
 * Rows must give every journalized field, since they are not read back.
 */
export class Bulk {
  private constructor(private readonly batch: Batch) {}

  static async start(db: Database, author: Author): Promise<Bulk> {
    // The tables will outgrow their statistics within this transaction, where autovacuum cannot see
    // it. A cached plan that checks a foreign key by scanning a once tiny table is quadratic.
    await db.execute(sql`set local enable_seqscan = off`);
    await db.execute(sql`discard plans`);
    return new Bulk(new Batch(db, author, []));
  }

  /** Takes ids from the table's sequence, in ascending order. */
  async reserveIds({ table }: { table: Table }, count: number): Promise<number[]> {
    const [row] = await this.batch.db.execute<{ ids: number[] }>(sql`
      select to_json(array(
        select nextval(sequence) from generate_series(1, ${count}::int) order by 1)) as ids
      from cast(pg_get_serial_sequence(${getTableName(table)}, 'id') as regclass) as sequence`);
    return row!.ids;
  }

  /** Lets lines name a record that is written after them. */
  async learnName(model: Model, row: Row): Promise<void> {
    await this.batch.names.ofRow(model, row);
  }

  /** `valueLines` has, for each row, further lines, such as those about its custom fields. */
  async create<T extends Table>(
    model: Model<T>,
    rows: (T["$inferInsert"] & { id: number })[],
    valueLines: Line[][] = [],
  ): Promise<Created[]> {
    const entryIds = await this.reserveIds({ table: journalEntries }, rows.length);
    const entries: Pending[] = [];
    for (const [index, row] of rows.entries()) {
      const entry = await this.creation(entryIds[index]!, model, row);
      entry.lines.push(...(valueLines[index] ?? []));
      entries.push(entry);
    }
    await insertMany(this.batch.db, model.table, rows);
    await this.write(entries);
    return entries.map(({ id, row, lines }) => ({ id: row.id, entryId: id, lines: lines.length }));
  }

  /** Writes two entries for each child: its own, then one on its parent that points to it. Returns their ids. */
  async createChildren<T extends Table>(
    model: Model<T>,
    parents: Row[],
    values: T["$inferInsert"][],
  ): Promise<number[]> {
    if (values.length === 0) return [];
    const parent = model.parent!;
    const byId = new Map(parents.map((row) => [row.id, row]));
    const ids = await this.reserveIds(model, values.length);
    const entryIds = await this.reserveIds({ table: journalEntries }, values.length * 2);
    const rows: Row[] = values.map((row, index) => ({ ...row, id: ids[index]! }));

    const entries: Pending[] = [];
    for (const [index, row] of rows.entries()) {
      const own = await this.creation(entryIds[index * 2]!, model, row);
      entries.push(own);
      if (!parent.membership) continue;
      const parentRow = byId.get(Number(row[parent.key]))!;
      const line = { ...childLine(model, parent), new: row.id, newLabel: own.label };
      entries.push({
        id: entryIds[index * 2 + 1]!,
        model: parent.model,
        row: parentRow,
        label: await labelToStore(this.batch.db, parent.model, parentRow),
        action: "update",
        lines: [{ ...line, targetEntryId: own.id }],
      });
    }
    await insertMany(this.batch.db, model.table, rows);
    await this.write(entries);
    return ids;
  }

  /** Adds members that the records have from the start, so their lines go into the create entries. */
  async addInitialMembers(
    { model, property, through, key, memberKey }: Membership,
    members: { memberId: number; parents: Created[] }[],
  ): Promise<void> {
    let links: object[] = [];
    let lines: object[] = [];
    const flush = async (): Promise<void> => {
      await insertMany(this.batch.db, through, links);
      await insertMany(this.batch.db, journalLines, lines);
      [links, lines] = [[], []];
    };

    for (const { memberId, parents } of members) {
      const newLabel = await this.batch.names.ofId(model, memberId);
      const line = { kind: "member", property, targetType: model.type, new: memberId, newLabel };
      for (const parent of parents) {
        links.push({ [key]: parent.id, [memberKey]: memberId });
        lines.push({ ...line, entryId: parent.entryId, position: parent.lines++ });
        if (links.length === LINKS_AT_ONCE) await flush();
      }
    }
    await flush();
  }

  /** Records on both ends that these links were added. The caller inserts the links. */
  async recordLinks(model: Model, links: [LinkEnd, LinkEnd][]): Promise<void> {
    const { db } = this.batch;
    const ids = [...new Set(links.flat().map(({ id }) => id))];
    const rows = await lockRows(db, model, inArray(model.table.id, ids), ids.length);
    const byId = new Map(rows.map((row) => [row.id, row]));
    const entryIds = await this.reserveIds({ table: journalEntries }, links.length * 2);
    const entries: Pending[] = [];
    for (const ends of links) {
      for (const [index, { id, property }] of ends.entries()) {
        const row = byId.get(id)!;
        const label = await labelToStore(db, model, row);
        const lines = [linkLine(model, property, ends[1 - index]!.id, "added")];
        entries.push({ id: entryIds[entries.length]!, model, row, label, action: "update", lines });
      }
    }
    await this.write(entries);
  }

  private async creation(id: number, model: Model, row: Row): Promise<Pending> {
    const columns = getTableColumns(model.table);
    const missing = model.attributes?.find(
      (field) => !(field in row) && columns[field]?.hasDefault,
    );
    if (missing) throw new Error(`A ${model.type} made in bulk must be given its ${missing}.`);
    const lines = await linesBetween(this.batch.names, model, undefined, row);
    const label = await labelToStore(this.batch.db, model, row);
    return { id, model, row, label, action: "create", lines };
  }

  private async write(entries: Pending[]): Promise<void> {
    const { db, id: batchId, author } = this.batch;
    const rows: (typeof journalEntries.$inferInsert)[] = [];
    for (const { id, model, row, label, action } of entries) {
      rows.push({
        id,
        batchId,
        action,
        actorId: author.id,
        via: author.via,
        subjectType: model.type,
        subjectId: row.id,
        subjectLabel: label,
        projectId: (await model.project?.(row, db)) ?? null,
      });
    }
    await insertMany(db, journalEntries, rows);
    await insertMany(
      db,
      journalLines,
      entries.flatMap(({ id: entryId, lines }) =>
        lines.map((line, position) => ({ internal: false, ...line, entryId, position })),
      ),
    );
  }
}
