import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  bigint,
  check,
  index,
  integer,
  pgTable,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { createdAt, id, moment, timestamps } from "./columns";
import { users } from "./users";

export type ParentType = "ticket" | "comment" | "post";
export type StoreName = "disk" | "s3" | "uploadthing";

/** An attachment. With no parent it is an upload, which belongs to its uploader alone. */
export const files = pgTable(
  "files",
  {
    id: id(),
    parentId: integer(),
    uploaderId: integer().references(() => users.id),
    /** The revision whose blob is the current content. Replacing the file adds a revision. */
    revision: integer().notNull().default(1),
    deletedAt: moment(),
    ...timestamps(),
    parentType: text().$type<ParentType>(),
    name: text().notNull(),
    /** Stands in for `uploaderId` on the upload of someone without an account. */
    uploadKey: text(),
  },
  (file) => [
    index().on(file.parentType, file.parentId),
    index("files_uploads")
      .on(file.uploaderId)
      .where(sql`${file.parentId} is null`),
    index("files_trash")
      .on(file.deletedAt)
      .where(sql`${file.deletedAt} is not null`),
    check("files_whole_parent", sql`num_nulls(${file.parentType}, ${file.parentId}) <> 1`),
  ],
);

/**
 * Every object in a store: a revision of a file, or a file derived from one. The row is written
 * before the bytes and deleted after them, so every object has a row. A blob with neither a file
 * nor an original is garbage.
 */
export const blobs = pgTable(
  "blobs",
  {
    key: uuid().primaryKey(),
    originalKey: uuid().references((): AnyPgColumn => blobs.key, { onDelete: "set null" }),
    fileId: integer().references(() => files.id, { onDelete: "set null" }),
    revision: integer(),
    size: bigint({ mode: "number" }).notNull(),
    /**
     * Set while the blob is being stored. Until this time it is not garbage, even without a file.
     */
    heldUntil: moment(),
    createdAt: createdAt(),
    store: text().$type<StoreName>().notNull(),
    /** The object's name in the store, if the store chooses names itself. */
    location: text(),
    name: text().notNull(),
    contentType: text().notNull(),
    /** SHA-256, in hex. */
    digest: text().notNull(),
  },
  (blob) => [
    unique().on(blob.fileId, blob.revision),
    unique().on(blob.originalKey, blob.name),
    index("blobs_garbage")
      .on(blob.key)
      .where(sql`${blob.fileId} is null and ${blob.originalKey} is null`),
  ],
);

export type FileRow = typeof files.$inferSelect;
export type BlobRow = typeof blobs.$inferSelect;
