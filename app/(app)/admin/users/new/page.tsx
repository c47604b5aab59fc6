import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { authorizeAdmin } from "@/lib/core/permissions";
import { createUserAction } from "../actions";
import { UserForm } from "../user-form";

export const metadata: Metadata = { title: "New User - Users - Admin" };

export default async function NewUserPage(): Promise<ReactNode> {
  await load(authorizeAdmin);
  return (
    <Page narrow title="New User" trail={[{ label: "Users", href: "/admin/users" }]}>
      <UserForm action={createUserAction} />
    </Page>
  );
}
