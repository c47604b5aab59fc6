import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { ticketVisibleTo } from "@/lib/core/permissions";
import { foldAccents } from "@/lib/platform/text/fold";
import { ticketColumn } from "@/lib/tracker/fields/columns";
import { isCalled, wantedName } from "./people";
import type { Scope } from "./scope";

/** Which of the names that imports kept as text are meant, on tickets that the actor can see. */
export async function keptNamesCalled(
  typed: string,
  columnName: string,
  { actor, projectId }: Pick<Scope, "actor" | "projectId">,
): Promise<{ names: string[]; exact: boolean }> {
  const wanted = wantedName(typed);
  if (wanted === "me") return { names: [], exact: false };

  const column = ticketColumn(columnName);
  const inProject = projectId ? eq(tickets.projectId, projectId) : undefined;
  const rows = await db()
    .selectDistinct({ name: column })
    .from(tickets)
    .where(and(isNotNull(column), inProject, ticketVisibleTo(actor)));
  const called = rows.map(({ name }) => String(name)).filter((name) => isCalled(name, wanted));
  const exact = called.filter((name) => foldAccents(name) === wanted);
  return { names: exact.length > 0 ? exact : called, exact: exact.length > 0 };
}
