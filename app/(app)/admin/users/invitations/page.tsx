import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { authorizeAdmin } from "@/lib/core/permissions";
import { Invitations } from "../../../_invitations/invitations";

export const metadata: Metadata = { title: "Invitations - Users - Admin" };

export default async function UserInvitationsPage(): Promise<ReactNode> {
  await load(authorizeAdmin);
  return (
    <Page
      narrow
      title="Invitations"
      description="These offer an account that sees nothing yet. To give access too, invite from a project’s settings."
      trail={[{ label: "Users", href: "/admin/users" }]}
    >
      <Invitations thing={null} />
    </Page>
  );
}
