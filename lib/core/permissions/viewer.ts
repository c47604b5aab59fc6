import { type AnyColumn, Param, SQL, StringChunk, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { users } from "@/db/schema";
import type { Action } from "./actions";

/** An actor, or `eachUser` to turn the question round and ask who can see something. */
export interface Viewer {
  id: number | null | AnyColumn | SQL;
  admin: boolean | AnyColumn;
  /** For a reader that is not a person, such as a webhook: its rights, in place of grants. */
  holds?: { projectId: number; actions: Action[] };
}

/** The user in each row of a query on `users`. */
export const eachUser: Viewer = { id: users.id, admin: users.admin };

type Rule = (viewer: Viewer, action?: Action) => SQL;

/**
 * Caches a rule's SQL text, with the viewer's id as its only parameter. Drizzle would otherwise
 * assemble its hundreds of pieces again for each query. No result is cached, only text.
 */
export function cachedRule(rule: Rule): Rule {
  const texts = new Map<string, StringChunk[]>();
  return (viewer, action) => {
    const { id, admin, holds } = viewer;
    // All viewers of one kind share a text, so nothing specific to this viewer may get into it.
    const isPlain = !holds && !(id instanceof Object) && typeof admin === "boolean";
    if (!isPlain && viewer !== eachUser) return rule(viewer, action);

    const kind = `${viewer === eachUser ? "each" : admin === true} ${action}`;
    if (!texts.has(kind)) {
      texts.set(
        kind,
        piecesOf(rule(viewer === eachUser ? viewer : { id: ID_SLOT, admin }, action)),
      );
    }
    const [first, ...rest] = texts.get(kind)!;
    return new SQL([first, ...rest.flatMap((piece) => [new Param(id), piece])]);
  };
}

const ID_SLOT = sql.raw("\0");
const dialect = new PgDialect({ casing: "snake_case" });

// Inlining is safe: every other parameter of a rule is a constant of ours, such as an action's name.
function piecesOf(condition: SQL): StringChunk[] {
  const { sql: text } = dialect.sqlToQuery(sql`${condition}`.inlineParams());
  return text.split("\0").map((piece) => new StringChunk(piece));
}
