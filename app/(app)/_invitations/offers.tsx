import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { load } from "@/lib/channels/web/load";
import { offersTo } from "@/lib/tracker/invitations/offers";
import { acceptInvitationAction, declineInvitationAction } from "./actions";

/** The pending invitations of the signed-in user, each with Accept and Decline. */
export async function ReceivedInvitations(): Promise<ReactNode> {
  const offers = await load(offersTo);
  if (offers.length === 0) return null;
  return (
    <Rows aria-label="Invitations" className="mb-5 border-accent/30 bg-accent/6">
      {offers.map(({ id, headline, terms }) => (
        <Row key={id} className="px-4 py-3">
          <Mail className="text-accent" />
          <RowText title={headline}>{terms}</RowText>
          <RowEnd>
            <ActionButton look="primary" action={acceptInvitationAction.bind(null, id)}>
              Accept
            </ActionButton>
            <ActionButton action={declineInvitationAction.bind(null, id)}>Decline</ActionButton>
          </RowEnd>
        </Row>
      ))}
    </Rows>
  );
}
