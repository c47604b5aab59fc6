import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { authorizeAdmin } from "@/lib/core/permissions";
import { createGroupAction } from "../actions";
import { GroupForm } from "../group-forms";

export const metadata: Metadata = { title: "New Group - Groups - Admin" };

export default async function NewGroupPage(): Promise<ReactNode> {
  await load(authorizeAdmin);
  return (
    <Page narrow title="New Group" trail={[{ label: "Groups", href: "/admin/groups" }]}>
      <GroupForm action={createGroupAction} />
    </Page>
  );
}
