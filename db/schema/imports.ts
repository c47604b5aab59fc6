import { bigint, index, integer, jsonb, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { blobs } from "./files";
import { projects } from "./projects";
import { users } from "./users";

export type ImportStatus = "reading" | "ready" | "running" | "done" | "failed";

/** An uploaded file on its way to being tickets. Once it has ended, nothing of the file is left here. */
export const imports = pgTable(
  "imports",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    /** Who uploaded it, and from the start of the import, who started it. */
    userId: integer()
      .notNull()
      .references(() => users.id),
    blobKey: uuid().references(() => blobs.key, { onDelete: "set null" }),
    size: bigint({ mode: "number" }).notNull(),
    /** How many tickets are written, of how many. */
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
