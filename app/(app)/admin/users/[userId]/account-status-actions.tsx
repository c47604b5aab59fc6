import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Section } from "@/components/ui/page";
import type { Account } from "@/lib/accounts/users/queries";
import { archiveUserAction, confirmUserAction, restoreUserAction } from "../actions";
import { needsConfirming } from "../user-badges";

/** The sections in which an admin confirms, archives or restores a user. */
export function AccountStatusActions({ user }: { user: Account }): ReactNode {
  if (user.archivedAt) {
    return (
      <Section
        title="Restore this user"
        description="They can sign in again, with the permissions that they had."
      >
        <ActionButton action={restoreUserAction.bind(null, user.id)}>Restore User</ActionButton>
      </Section>
    );
  }

  return (
    <>
      {needsConfirming(user) && (
        <Section
          title="Confirm this user"
          description="Nobody has shown that this address is theirs. Once you confirm it, whoever made the account can sign in, and accept every invitation sent to the address."
        >
          <ActionButton action={confirmUserAction.bind(null, user.id)}>Confirm User</ActionButton>
        </Section>
      )}
      <Section title="Archive this user" description="Their name stays on what they wrote.">
        <ConfirmButton
          action={archiveUserAction.bind(null, user.id)}
          question={`Archive ${user.name}?`}
          consequence="They are signed out at once and get no mail, until you restore them."
          confirm="Archive"
        >
          Archive User
        </ConfirmButton>
      </Section>
    </>
  );
}
