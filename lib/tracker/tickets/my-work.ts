import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { grants, isRequestGrant, projects, states, workflows } from "@/db/schema";
import { type Actor, projectVisibleTo, statementForViewer } from "@/lib/core/permissions";
import { filterFor } from "@/lib/tracker/search/syntax";
import { firstTickets } from "./list";

const TICKETS_PER_SECTION = 10;

interface Section {
  title: string;
  search: string;
  counted: boolean;
  /** Without this, an empty section is left out. */
  emptyText?: string;
}

const SECTIONS: Section[] = [
  {
    title: "Assigned to me",
    search: "is:open assignee:me sort:priority",
    counted: true,
    emptyText: "No open ticket is assigned to you.",
  },
  { title: "Overdue", search: "is:open watcher:me due:<today sort:due", counted: true },
  {
    title: "Due soon",
    search: "is:open watcher:me due:today..+7d sort:due",
    counted: true,
    emptyText: "Nothing that you watch is due within a week.",
  },
  {
    title: "Recently updated",
    search: "watcher:me updated:>=-30d sort:updated",
    counted: false,
    emptyText: "Tickets that you file, comment on or watch appear here when they change.",
  },
];

const REQUESTS: Section = {
  title: "My requests",
  search: "requester:me sort:updated",
  counted: true,
};

const WAITING: Section = {
  title: "Waiting for my answer",
  search: "is:open is:waiting assignee:me sort:target",
  counted: true,
};

type FilledSection = Section & Awaited<ReturnType<typeof firstTickets>>;

/** The sections of the home page, each with its first tickets. */
export async function myWork(actor: Actor): Promise<FilledSection[]> {
  const sections = await Promise.all(
    [...(await optionalSections(actor)), ...SECTIONS].map(async (section) => ({
      ...section,
      ...(await firstTickets(actor, section, TICKETS_PER_SECTION)),
    })),
  );
  return sections.filter(({ tickets, emptyText }) => tickets.length > 0 || emptyText);
}

async function optionalSections(actor: Actor): Promise<Section[]> {
  const { defaults, hasRequests, hasDesk } = (await readRoles(actor))[0]!;
  return [
    ...(hasDesk ? [WAITING] : []),
    ...(hasRequests ? [REQUESTS] : []),
    ...adminSections(defaults),
  ];
}

/** A ticket is new for as long as it is in the default state, so none drops out unseen with age. */
function adminSections([state, ...others]: string[]): Section[] {
  if (state === undefined) return [];
  const isNew = others.length > 0 ? "is:new" : filterFor("state", state);
  const search = `is:open is:managed ${isNew} no:assignee`;
  return [{ title: "New and unassigned", search, counted: true }];
}

/**
 * The default states of the projects that the viewer manages, and whether they are a requester, or in
 * the team of a help desk.
 */
const readRoles = statementForViewer((viewer) => {
  const defaults = db()
    .selectDistinct({ name: states.name })
    .from(projects)
    .leftJoin(workflows, eq(workflows.id, projects.id))
    .innerJoin(
      states,
      sql`${states.id} = coalesce(${workflows.defaultStateId}, (select id from states where is_default))`,
    )
    .where(projectVisibleTo(viewer, "manage"));
  const requests = db()
    .select({ id: grants.id })
    .from(grants)
    .where(sql`${grants.userId} = ${viewer.id} and ${isRequestGrant}`);
  const desks = db()
    .select({ id: projects.id })
    .from(projects)
    .where(
      sql`${projects.publicAddress} is not null and ${projectVisibleTo(viewer, "view internal")}`,
    );
  return db()
    .select({
      hasDesk: sql<boolean>`exists ${desks}`,
      defaults: sql<string[]>`array${defaults}`,
      hasRequests: sql<boolean>`exists ${requests}`,
    })
    .from(sql`(select) as one`);
});
