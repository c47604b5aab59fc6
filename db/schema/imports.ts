import { bigint, index, integer, jsonb, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { blobs } from "./files";
import { projects } from "./projects";
import { users } from "./users";

export type ImportStatus = "reading" | "ready" | "running" | "done" | "failed";

/** An import of an uploaded file. Once it has ended, none of the file's content is kept here. */
export const imports = pgTable(
  "imports",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    /** The user who uploaded the file or, once the import has started, the user who started it. */
    userId: integer()
      .notNull()
      .references(() => users.id),
    blobKey: uuid().references(() => blobs.key, { onDelete: "set null" }),
    size: bigint({ mode: "number" }).notNull(),
    /** Progress: `written` of `total` tickets. */
    written: integer().notNull().default(0),
    total: integer().notNull().default(0),
    ...timestamps(),
    status: text().$type<ImportStatus>().notNull(),
    fileName: text().notNull(),
    choices: jsonb().notNull().default({}),
    preview: jsonb(),
    error: text(),
  },
  (row) => [index().on(row.projectId, row.id), index().on(row.blobKey)],
);

export type ImportRow = typeof imports.$inferSelect;
