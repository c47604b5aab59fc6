import type { Option } from "@/components/ui/listbox";
import { paths } from "@/lib/channels/web/paths";
import { foldName } from "@/lib/platform/text/names";
import type { QuickResults } from "@/lib/tracker/search/quick";
import { ADMIN_PAGES, PROJECT_TABS } from "../_shell/pages";

// The options of the command palette. An option's `name` is the path that it opens, or a command's name.

const PAGES = {
  "My work": "/",
  Inbox: "/inbox",
  "All projects": "/projects",
  Trash: "/trash",
  "Your account": "/account",
};
const TIME_PAGES = { "My time": "/time", "Time report": "/time/report" };
const ADMIN_ONLY_PAGES = { "New Project": "/projects/new", ...ADMIN_PAGES };
// The Tickets tab is left out, because the project's own option opens it.
const { Tickets, ...OTHER_TABS } = PROJECT_TABS;

const MAX_COMMANDS = 8;

interface Context {
  admin: boolean;
  /** The project whose page is open. Its “New Ticket” option comes first. */
  projectId: number;
  typed: string;
}

/** Everything that the palette offers for what was typed. */
export function paletteOptions(
  finds: QuickResults,
  context: Context,
  onTickets: Option[],
): Option[] {
  const { admin, projectId, typed } = context;
  const currentProject = finds.projects.find(({ id }) => id === projectId);
  const commands = [
    ...finds.projects.map(({ id, name }) => ({
      name: paths.project(id),
      label: name,
      hint: "Project",
    })),
    ...(currentProject
      ? Object.entries(OTHER_TABS).map(([view, path]) => ({
          name: paths.project(currentProject.id) + path,
          label: view,
          hint: currentProject.name,
        }))
      : []),
    // These are offered only when asked for, since many projects plan nothing.
    ...(currentProject && typed ? planningOptions(currentProject) : []),
    ...finds.projects.flatMap((project) => deskOptions(project, context)),
    ...Object.entries({
      ...PAGES,
      ...(finds.logsTime && TIME_PAGES),
      ...(admin && ADMIN_ONLY_PAGES),
    }).map(([label, name]) => ({
      name,
      label,
      hint: "Go to",
    })),
  ];
  // A number asks for that ticket, not for the commands whose labels happen to hold it.
  const named = /[#\d]/.test(typed) ? commands : [...commands, ...onTickets];
  const createOptions = newTicketOptions(finds, context);
  const isNumber = /^\s*#?\d+\s*$/.test(typed);
  const milestones = finds.milestones.map((milestone) => ({
    name: paths.milestone(milestone),
    label: milestone.name,
    hint: `Milestone in ${finds.projects.find(({ id }) => id === milestone.projectId)?.name}`,
  }));

  return [
    ...(typed
      ? [...matching(named, typed).slice(0, MAX_COMMANDS), ...createOptions.slice(0, 3)]
      : [...onTickets, ...createOptions.slice(0, 1), ...commands]),
    ...(isNumber ? [] : milestones),
    ...finds.tickets.map((ticket) => ({
      name: paths.ticket(ticket),
      label: ticket.title,
      hint: `#${ticket.id}`,
    })),
    ...(isNumber ? milestones : []),
    ...finds.topics.map((topic) => ({
      name: paths.topic(topic),
      label: topic.subject,
      hint: "Discussion",
    })),
    ...(typed
      ? [{ name: paths.search(null, typed), label: `Search for “${typed}”`, hint: "All projects" }]
      : []),
  ];
}

/** A “New Ticket” option for each matching project in which the viewer may create tickets. */
export function newTicketOptions(
  { projects }: QuickResults,
  { projectId, typed }: Context,
): Option[] {
  const allowed = projects
    .filter(({ mayCreate }) => mayCreate)
    .sort((a, b) => Number(b.id === projectId) - Number(a.id === projectId));
  return matching(
    allowed.map(({ id, name }) => ({
      name: paths.newTicket(id),
      label: `New Ticket in ${name}`,
      hint: "Create",
    })),
    typed,
  );
}

function planningOptions({ id, name, mayPlan }: QuickResults["projects"][number]): Option[] {
  return [
    { name: paths.milestones(id), label: "Milestones", hint: name },
    { name: paths.roadmap(id), label: "Roadmap", hint: name },
    ...(mayPlan ? [{ name: paths.newMilestone(id), label: "New Milestone", hint: name }] : []),
  ];
}

function matching(options: Option[], typed: string): Option[] {
  const words = foldName(typed).split(/\s+/);
  return options.filter(({ label = "" }) => words.every((word) => foldName(label).includes(word)));
}

/** The queues are offered wherever the viewer is, and the settings in their project when asked for. */
function deskOptions(project: QuickResults["projects"][number], context: Context): Option[] {
  const { id, name: hint, hasQueues, mayManage } = project;
  const asksForSettings = mayManage && id === context.projectId && context.typed;
  return [
    ...(hasQueues ? [{ name: paths.desk(id), label: "Help desk", hint }] : []),
    ...(asksForSettings
      ? [{ name: paths.deskSettings(id), label: "Help desk settings", hint }]
      : []),
  ];
}
