import type { ReactNode } from "react";
import { filesOf } from "@/lib/tracker/files/queries";
import { mayAssign } from "@/lib/core/permissions";
import { peopleIn } from "@/lib/accounts/users/queries";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { updateTicketAction } from "../../actions";
import { TicketForm } from "../../ticket-form";
import { type TicketRoute, loadTicket } from "../load-ticket";
import { TicketSubpage, subpageTitle } from "../ticket-subpage";

export const generateMetadata = subpageTitle("Edit Ticket", "edit tickets");

export default async function EditTicketPage(props: TicketRoute): Promise<ReactNode> {
  const ticket = await loadTicket(props, "edit tickets");
  const { id, rights, title, description, assigneeId, priority, dueOn, confidential } = ticket;
  const people = mayAssign(rights, ticket)
    ? await load((user) => peopleIn(user, ticket.projectId))
    : undefined;
  const files = await load((user) => filesOf(user, "ticket", [id]));

  return (
    <TicketSubpage ticket={ticket} title="Edit Ticket">
      <TicketForm
        action={updateTicketAction.bind(null, id)}
        cancel={paths.ticket(ticket)}
        minDescription={ticket.project?.minDescription ?? 0}
        people={people}
        assignee={ticket.assignee}
        ticket={{ title, description, assigneeId, priority, dueOn, confidential }}
        files={files(id)}
        offerConfidential={rights.has("view confidential")}
      />
    </TicketSubpage>
  );
}
