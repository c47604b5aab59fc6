import { X } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { NoMailNotice } from "@/components/mail/no-mail-notice";
import { Badge } from "@/components/ui/badge";
import { Row, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { load } from "@/lib/channels/web/load";
import { type PendingInvitation, pendingInvitations } from "@/lib/tracker/invitations/pending";
import type { Target } from "@/lib/tracker/invitations/records";
import { inviteAction, resendInvitationAction, revokeInvitationAction } from "./actions";
import { CopyLink } from "./copy-link";
import { InviteForm } from "./invite-form";

/** The invitation form and the pending invitations to a project or ticket, or with null to the installation. */
export async function Invitations({ thing }: { thing: Target }): Promise<ReactNode> {
  const pending = await load((user) => pendingInvitations(user, thing));
  return (
    <div className="space-y-5">
      <NoMailNotice>Copy an invitation’s link, and pass it on yourself.</NoMailNotice>
      <InviteForm action={inviteAction.bind(null, thing)} to={thing?.thingType} />
      {pending.length > 0 && (
        <Rows aria-label="Pending invitations">
          {pending.map((invitation) => (
            <InvitationRow key={invitation.id} {...invitation} />
          ))}
        </Rows>
      )}
    </div>
  );
}

function InvitationRow({
  id,
  email,
  terms,
  sender,
  expiresAt,
  valid,
  copyable,
}: PendingInvitation): ReactNode {
  return (
    <Row className="gap-x-0 max-sm:*:first:basis-full">
      <RowText
        title={
          <>
            {email} {!valid && <Badge tone="warning">No longer valid</Badge>}
          </>
        }
      >
        {terms && `${terms} · `}Invited by {sender}
        {valid && (
          <>
            {" · "}Expires <Time at={expiresAt} />
          </>
        )}
      </RowText>
      {/* Sending again changes the expiry and invalidates the copied link, so the key hides that link. */}
      {copyable && <CopyLink key={expiresAt.getTime()} invitationId={id} email={email} />}
      <ActionButton
        look="quiet"
        size="small"
        aria-label={`Send again to ${email}`}
        action={resendInvitationAction.bind(null, id)}
      >
        Send again
      </ActionButton>
      <ConfirmButton
        look="quiet"
        size="icon"
        aria-label={`Revoke ${email}`}
        action={revokeInvitationAction.bind(null, id)}
        question={`Revoke the invitation for ${email}?`}
        consequence="Its links stop working at once."
        confirm="Revoke"
      >
        <X />
      </ConfirmButton>
    </Row>
  );
}
