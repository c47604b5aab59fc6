import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { ticketVisibleTo } from "@/lib/core/permissions";
import { foldAccents } from "@/lib/platform/text/fold";
import { ticketColumn } from "@/lib/tracker/fields/columns";
import { nameContains, foldTypedName } from "./people";
import type { Scope } from "./scope";

/** The imported names without an account that match `typed`, on tickets that the actor can see. */
export async function keptNamesMatching(
  typed: string,
  columnName: string,
  { actor, projectId }: Pick<Scope, "actor" | "projectId">,
): Promise<{ names: string[]; exact: boolean }> {
  const wanted = foldTypedName(typed);
  if (wanted === "me") return { names: [], exact: false };

  const column = ticketColumn(columnName);
  const inProject = projectId ? eq(tickets.projectId, projectId) : undefined;
  const rows = await db()
    .selectDistinct({ name: column })
    .from(tickets)
    .where(and(isNotNull(column), inProject, ticketVisibleTo(actor)));
  const matches = rows.map(({ name }) => String(name)).filter((name) => nameContains(name, wanted));
  const exact = matches.filter((name) => foldAccents(name) === wanted);
  return { names: exact.length > 0 ? exact : matches, exact: exact.length > 0 };
}
