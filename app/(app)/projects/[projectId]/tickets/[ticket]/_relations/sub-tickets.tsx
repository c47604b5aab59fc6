import { ChevronLeft, ChevronRight, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { paths, withQuery } from "@/lib/channels/web/paths";
import type { Children } from "@/lib/tracker/relations/children";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { LinkButton } from "./link-buttons";
import { LinkedRows } from "./linked-rows";
import { Progress } from "./progress";
import type { LinkedRow } from "./row-list";

interface SubTicketsProps {
  ticket: TicketDetails;
  below: Children;
}

export function SubTickets({ ticket, below }: SubTicketsProps): ReactNode {
  const { projectId, rights } = ticket;
  const edits = rights.has("edit tickets");
  const rows = below.children.map((child): LinkedRow => ({ ...child, removable: edits }));
  return (
    <section id="sub-tickets" aria-label="Sub-tickets" className="scroll-mt-16 space-y-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <h2 className="font-semibold">Sub-tickets</h2>
        <Progress {...below} />
      </div>
      <LinkedRows json={JSON.stringify(rows)} projectId={projectId} />
      <div className="-mx-2 flex flex-wrap items-center">
        {edits && rights.has("create tickets") && (
          <LinkButton command="new_child">
            <Plus className="size-3.5" /> New Sub-ticket
          </LinkButton>
        )}
        {edits && <LinkButton command="child">Add Existing</LinkButton>}
        <ButtonLink look="quiet" size="small" href={paths.search(null, `parent:${ticket.id}`)}>
          Open as a list
        </ButtonLink>
        <Pages {...{ ticket, below }} />
      </div>
    </section>
  );
}

function Pages({ ticket, below: { paging, children } }: SubTicketsProps): ReactNode {
  const { page, pages, offset, total } = paging;
  if (pages === 1) return null;
  const link = (to: number, label: string, icon: ReactNode): ReactNode => (
    <ButtonLink
      look="quiet"
      size="icon"
      aria-label={label}
      title={label}
      href={`${withQuery(paths.ticket(ticket), { children: to > 1 ? to : null })}#sub-tickets`}
    >
      {icon}
    </ButtonLink>
  );
  return (
    <nav
      aria-label="Pages of sub-tickets"
      className="ml-auto flex items-center gap-1 px-2 text-xs text-muted"
    >
      {offset + 1}–{(offset + children.length).toLocaleString("en")} of {total.toLocaleString("en")}
      {page > 1 && link(page - 1, "Previous sub-tickets", <ChevronLeft />)}
      {page < pages && link(page + 1, "Next sub-tickets", <ChevronRight />)}
    </nav>
  );
}
