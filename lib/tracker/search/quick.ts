import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { findMilestones } from "@/lib/tracker/milestones/queries";
import { type ProjectWithRights, projectsWithRights } from "@/lib/tracker/projects/queries";
import { firstTickets } from "@/lib/tracker/tickets/list";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { logsTimeAnywhere } from "@/lib/tracker/time/choices";
import { topicsBesideTickets } from "@/lib/tracker/topics/matches";
import { BadSearch } from "./bad-search";

export interface QuickResults {
  tickets: { id: number; projectId: number; title: string }[];
  topics: { id: number; projectId: number; subject: string }[];
  milestones: { id: number; projectId: number; name: string }[];
  projects: ProjectWithRights[];
  /** Whether the actor may log time in any project. */
  logsTime?: boolean;
}

const MAX_TICKETS = 7;
const MAX_TOPICS = 3;
const MAX_MILESTONES = 3;

/**
 * For the command palette: the best matching tickets, topics and milestones, and all projects, which
 * the palette filters itself.
 */
export async function quickFind(actor: Actor, typed: string): Promise<QuickResults> {
  const [logsTime, projects, milestones, found, { matches }] = await Promise.all([
    logsTimeAnywhere(actor),
    projectsWithRights(actor),
    findMilestones(actor, typed, MAX_MILESTONES),
    ticketsFor(actor, typed.trim()),
    topicsBesideTickets(actor, { search: typed }, MAX_TOPICS),
  ]);
  return {
    ...(logsTime && { logsTime }),
    tickets: found.map(({ id, projectId, title }) => ({ id, projectId, title })),
    topics: matches.map(({ id, projectId, subject }) => ({
      id,
      projectId,
      subject: subject.join(""),
    })),
    milestones,
    projects,
  };
}

async function ticketsFor(actor: Actor, search: string): Promise<QuickResults["tickets"]> {
  if (!search) return [];
  const number = /^#?(\d+)$/.exec(search)?.[1];
  const [exact, list] = await Promise.all([
    number ? getTicket(actor, number).catch(NotFound.ignore) : undefined,
    firstTickets(actor, { search, counted: false }, MAX_TICKETS).catch(BadSearch.keep),
  ]);
  const others = list instanceof BadSearch ? [] : list.tickets.filter(({ id }) => id !== exact?.id);
  return exact ? [exact, ...others] : others;
}
