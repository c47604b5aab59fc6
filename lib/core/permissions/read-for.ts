import { sql } from "drizzle-orm";
import { type Preparable, type Values, statement } from "@/db/statement";
import type { Viewer } from "./viewer";

/** A `statement` with the visibility rule in it. Only its text is cached: the viewer is a parameter. */
export function statementForViewer<Result>(
  build: (viewer: Viewer) => Preparable<Result>,
): (reader: Viewer, values?: Values) => Promise<Result> {
  const id = sql`${sql.placeholder("viewer")}`;
  const forAdmin = statement(() => build({ id, admin: true }));
  const forOthers = statement(() => build({ id, admin: false }));

  return (reader, values) => {
    // The rule's SQL differs for the system and for webhooks, so they cannot use the cached text.
    if (typeof reader.id !== "number" || reader.holds)
      return statement(() => build(reader))(values);
    return (reader.admin === true ? forAdmin : forOthers)({ ...values, viewer: reader.id });
  };
}
