import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Account } from "@/lib/accounts/users/queries";

export function UserBadges({ user }: { user: Account }): ReactNode {
  return (
    <>
      {user.admin && <Badge tone="accent">Admin</Badge>}
      {user.archivedAt ? (
        <Badge>Archived</Badge>
      ) : (
        needsConfirming(user) && <Badge tone="warning">Unconfirmed</Badge>
      )}
    </>
  );
}

export function needsConfirming({ email, verified, vouched }: Account): boolean {
  return email !== null && !verified && !vouched;
}
