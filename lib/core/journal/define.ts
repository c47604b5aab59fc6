import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Database } from "@/db/client";
import type { Value } from "@/db/schema";
import { type DerivedLabel, registerLabel } from "./labels";

export type Table = PgTable & { id: PgColumn };
export type Row<T extends Table = Table> = T["$inferSelect"] & { id: number };
type Field<T extends Table> = keyof T["$inferSelect"] & string;

/**
 * - `anyone`: whoever reads the entry. For records whose names are no secret there, such as people.
 * - `viewers`: whoever can see the named record today, by its type's rule in `HISTORY_RULES`.
 * - `admins`: site admins only.
 */
type LineReaders = "anyone" | "viewers" | "admins";

export type EditLabels = { oldLabel: string } | { newLabel: string };

type Sides = Record<"old" | "new", Value> & Record<"oldLabel" | "newLabel", string | null>;

/** Runs a look-up only the first time that a transaction asks for its key. */
export type ReadOnce = (key: string, lookUp: (db: Database) => Promise<string>) => Promise<string>;

export interface Declaration<T extends Table> {
  /** The name under which entries are stored. It never changes. */
  type: string;
  /** Who may read a line that names one of these records, in an entry about another record. */
  lineReaders: LineReaders;
  /** What a record is called in history. Without one it is called by its number: "Ticket #4". */
  identifier?: Field<T> | DerivedLabel<Row<T>>;
  attributes?: Field<T>[];
  /** Attributes for which a new record's `false`, or its default word, goes without saying and leaves no line. */
  flags?: Field<T>[];
  /** The attributes that are free text, from which a pasted secret can be erased. */
  erasable?: Field<T>[];
  /** For each attribute with task boxes: the labels of an edit that is only a tick. See ticks.ts. */
  ticks?: Record<string, (before: string, after: string) => EditLabels | undefined>;
  /** For each attribute that is an amount: its unit. A line keeps that as its label. */
  units?: Record<string, { of(row: Row<T>, read: ReadOnce): Promise<string> }>;
  /** Whether lines anywhere may quote its name, so that erasing from the name must read them all. */
  namedElsewhere?: true;
  /** Columns of which only the fact that they changed is recorded, never a value. */
  secrets?: Field<T>[];
  /** `state: stateJournal` follows the column `stateId`, and records ids with their names. */
  references?: Record<string, Model>;
  /** `typeIds: typeJournal` follows a column that lists ids, and records each that comes or goes. */
  lists?: Record<string, Model>;
  /** Values to record in place of the row's own, for a column whose meaning depends on the row. */
  recorded?(row: Row<T>): Record<string, unknown>;
  /** Columns that follow from the values being written, such as a key. They are not recorded. */
  derived?(values: Partial<T["$inferInsert"]>): Partial<T["$inferInsert"]>;
  /** Display names for properties whose column name would read badly in a sentence. */
  labels?: Record<string, string>;
  /** The whole sentence for the lines of a property that the usual wording would describe badly. */
  sentences?: Record<string, (line: Sides) => string>;
  /** Set if a change is not an edit of the record, and leaves its `version` and `updatedAt` alone. */
  keepsVersion?: true;
  /**
   * Whether only holders of `view internal` know of this record. What happens to it is then an
   * internal change to its parent, which leaves the parent's `version` and `updatedAt` alone.
   */
  internal?(row: Row<T>): boolean;
  /** Set if every such record is internal. Its parent's lines about it then carry the internal mark. */
  marksLines?: true;
  /** The project in whose activity a record's entries appear. */
  project?(row: Row<T>, db: Database): number | null | Promise<number | null>;
}

/** Records that point at their parent: one-to-one or one-to-many. */
export interface Children<T extends Table = Table> {
  model: Model<T>;
  /** The child's column that holds the parent's id. */
  key: string;
  track: "membership" | "updates" | "both";
}

/** Files. A change to the `name` or `content` (a digest or a revision) is a change to the parent. */
export interface Attachments<T extends Table = Table> {
  model: Model<T>;
  key: string;
  name: string;
  content: string;
}

/** Records that are joined to their parent by another table: many-to-many. */
export interface Members {
  model: Model;
  through: PgTable;
  key: string;
  memberKey: string;
}

/** Set on a model that is reached through its parent: what the parent's history records of it. */
export interface Parent {
  model: Model;
  property: string;
  key: string;
  kind: "member" | "attachment";
  /** Whether the parent records that a child was added or removed. */
  membership: boolean;
  /** Whether the parent records a change to these fields of the child. */
  watches(fields: string[]): boolean;
}

export interface Model<T extends Table = Table> extends Omit<Declaration<T>, FieldLists> {
  table: T;
  identifier?: string | DerivedLabel<Row<T>>;
  attributes?: string[];
  flags?: string[];
  erasable?: string[];
  secrets?: string[];
  parent?: Parent;
}

type FieldLists = "identifier" | "attributes" | "flags" | "erasable" | "secrets";

export type Membership = Members & { parent: Model; property: string };

type Parts = Record<string, Children | Attachments | Members>;

/** Writing through `ticketJournal.comments` records a change on the comment and on its ticket. */
type Handles<P extends Parts> = {
  [Name in keyof P]: P[Name] extends Members ? Membership : P[Name]["model"];
};

/** Declares what is journalized about a table. See docs/developing/extending.md. */
export function defineJournal<
  T extends Table,
  Subresources extends Record<string, Children | Members> = Record<never, never>,
  Files extends Record<string, Attachments> = Record<never, never>,
>(
  table: T,
  declaration: Declaration<T> & { subresources?: Subresources; attachments?: Files },
): Model<T> & Handles<Subresources & Files> {
  const { subresources, attachments, ...own } = declaration;
  const model: Model<T> = { ...own, table };
  registerLabel(model);
  const parts: Parts = { ...subresources, ...attachments };
  const handles = Object.entries(parts).map(([name, part]) => [name, handle(model, name, part)]);
  return { ...model, ...Object.fromEntries(handles) } as Model<T> & Handles<Subresources & Files>;
}

function handle(model: Model, property: string, part: Parts[string]): Model | Membership {
  if ("through" in part) return { ...part, parent: model, property };

  const tracking: Pick<Parent, "kind" | "membership" | "watches"> =
    "track" in part
      ? {
          kind: "member",
          membership: part.track !== "updates",
          watches: () => part.track !== "membership",
        }
      : {
          kind: "attachment",
          membership: true,
          watches: (fields) => fields.includes(part.name) || fields.includes(part.content),
        };
  const child: Model = { ...part.model, parent: { model, property, key: part.key, ...tracking } };
  // The child's own handles, as in `ticketJournal.comments.files`, then reach this parent too.
  const nested = Object.entries(part.model).flatMap(([name, inner]: [string, Partial<Model>]) =>
    inner?.parent?.kind ? [[name, { ...inner, parent: { ...inner.parent, model: child } }]] : [],
  );
  return { ...child, ...Object.fromEntries(nested) };
}
