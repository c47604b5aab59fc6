import { type SQL, sql } from "drizzle-orm";
import { type Ticket, projects, tickets } from "@/db/schema";
import { type Viewer, projectVisibleTo } from "@/lib/core/permissions";
import { type StateSummary, stateSummary } from "@/lib/tracker/states/queries";

/** The other end of a link. */
export interface LinkedTicket extends Pick<Ticket, "id" | "projectId" | "title"> {
  state: StateSummary;
  /** Null for a guest, to whom only this ticket is shared. */
  projectName: string | null;
}

/** The columns of a `LinkedTicket`, for a query of `tickets` and their `states`. */
export function linkedColumns(viewer: Viewer): typeof ownColumns & {
  projectName: SQL<string | null>;
} {
  const projectName = sql<string | null>`(select ${projects.name} from ${projects}
    where ${projects.id} = ${tickets.projectId} and ${projectVisibleTo(viewer)})`;
  return { ...ownColumns, projectName };
}

const ownColumns = {
  id: tickets.id,
  projectId: tickets.projectId,
  title: tickets.title,
  state: stateSummary,
};
