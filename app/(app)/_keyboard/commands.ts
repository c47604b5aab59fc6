import type { Option } from "@/components/ui/listbox";
import type { QuickFinds } from "@/lib/tracker/search/quick";
import { foldAccents } from "@/lib/platform/text/fold";
import { paths } from "@/lib/channels/web/paths";
import { ADMIN_PLACES, PROJECT_VIEWS } from "../_shell/places";

// An option's name is the address that it leads to.

const PLACES = {
  "My work": "/",
  Inbox: "/inbox",
  "All projects": "/projects",
  Trash: "/trash",
  "Your account": "/account",
};
const FOR_ADMINS = { "New Project": "/projects/new", ...ADMIN_PLACES };
// The project itself leads to its tickets.
const { Tickets, ...VIEWS } = PROJECT_VIEWS;

const MOST = 8;

interface Context {
  admin: boolean;
  /** The project whose page is open, which comes first. */
  projectId: number;
  typed: string;
}

/** Everything that the palette offers for what was typed. */
export function everything(finds: QuickFinds, context: Context): Option[] {
  const { admin, projectId, typed } = context;
  const here = finds.projects.find(({ id }) => id === projectId);
  const commands = [
    ...finds.projects.map(({ id, name }) => ({
      name: paths.project(id),
      label: name,
      hint: "Project",
    })),
    ...(here
      ? Object.entries(VIEWS).map(([view, path]) => ({
          name: paths.project(here.id) + path,
          label: view,
          hint: here.name,
        }))
      : []),
    ...Object.entries({ ...PLACES, ...(admin && FOR_ADMINS) }).map(([label, name]) => ({
      name,
      label,
      hint: "Go to",
    })),
  ];
  const creating = newTickets(finds, context);

  return [
    ...(typed
      ? [...matching(commands, typed).slice(0, MOST), ...creating.slice(0, 3)]
      : [...creating.slice(0, 1), ...commands]),
    ...finds.tickets.map((ticket) => ({
      name: paths.ticket(ticket),
      label: ticket.title,
      hint: `#${ticket.id}`,
    })),
    ...(typed
      ? [{ name: paths.search(null, typed), label: `Search for “${typed}”`, hint: "All projects" }]
      : []),
  ];
}

export function newTickets({ projects }: QuickFinds, { projectId, typed }: Context): Option[] {
  const open = projects
    .filter(({ mayCreate }) => mayCreate)
    .sort((a, b) => Number(b.id === projectId) - Number(a.id === projectId));
  return matching(
    open.map(({ id, name }) => ({
      name: paths.newTicket(id),
      label: `New Ticket in ${name}`,
      hint: "Create",
    })),
    typed,
  );
}

function matching(options: Option[], typed: string): Option[] {
  const words = foldAccents(typed).split(/\s+/);
  return options.filter(({ label = "" }) =>
    words.every((word) => foldAccents(label).includes(word)),
  );
}
