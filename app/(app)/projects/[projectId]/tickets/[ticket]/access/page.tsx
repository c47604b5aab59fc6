import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Section } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Row, RowText, Rows } from "@/components/ui/rows";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import { audienceOf } from "@/lib/tracker/grants/audience";
import { listMembers } from "@/lib/tracker/grants/members";
import { Invitations } from "../../../../../_invitations/invitations";
import { addMemberAction } from "../../../_access/actions";
import { AddMember } from "../../../_access/member-forms";
import { MemberRows } from "../../../_access/member-rows";
import { loadTicket } from "../load-ticket";
import { TicketSubpage, subpageTitle } from "../ticket-subpage";

export const generateMetadata = subpageTitle("Who can see this?", "manage");

export default async function TicketAccessPage(
  props: PageProps<"/projects/[projectId]/tickets/[ticket]/access">,
): Promise<ReactNode> {
  const ticket = await loadTicket(props, "manage");
  const { page, shares } = await props.searchParams;
  const thing = { thingType: "ticket", thingId: ticket.id } as const;
  const [{ readers, paging }, { members, candidates, paging: sharePaging }] = await load((user) =>
    Promise.all([audienceOf(user, ticket.id, page), listMembers(user, thing, { members: shares })]),
  );

  return (
    <TicketSubpage
      ticket={ticket}
      title="Who can see this?"
      description={`${counted(paging.total, "user")} can see this ${ticket.confidential ? "confidential " : ""}ticket.`}
    >
      <Rows aria-label="Readers">
        {readers.map((reader) => (
          <Row key={reader.id}>
            <Avatar person={reader} large />
            <RowText title={reader.name}>{reader.reasons.join(" · ")}</RowText>
          </Row>
        ))}
      </Rows>
      <Pagination paging={paging} path={paths.ticketAccess(ticket)} />
      {ticket.requesterId !== null && (
        <p className="mt-3 text-muted">
          The requester and anyone in copy also read its public conversation, by mail and through
          their links. An account with the requester’s address sees the ticket as a guest does.
        </p>
      )}
      <Section
        title="Share this ticket"
        description="They can read it and comment on it. A share shows nothing else of the project, not even its name."
      >
        <div className="space-y-5">
          {members.length > 0 && <MemberRows label="Shares" members={members} thing={thing} />}
          <Pagination
            paging={sharePaging.members}
            path={paths.ticketAccess(ticket)}
            second={{ parameter: "shares", label: "Pages of shares" }}
          />
          <AddMember
            action={addMemberAction.bind(null, thing)}
            thing={thing}
            candidates={candidates}
          />
        </div>
      </Section>
      <Section
        title="Invite a guest"
        description="Share this ticket with anyone else, by their address."
      >
        <Invitations thing={thing} />
      </Section>
    </TicketSubpage>
  );
}
