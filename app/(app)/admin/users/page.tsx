import { Mail, Plus } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { ROW_LINK, Row, RowText, Rows } from "@/components/ui/rows";
import { listUsers } from "@/lib/accounts/users/queries";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { UserBadges } from "./user-badges";

export const metadata: Metadata = { title: "Users - Admin" };

export default async function UsersPage({
  searchParams,
}: PageProps<"/admin/users">): Promise<ReactNode> {
  const { page } = await searchParams;
  const { users, paging } = await load((admin) => listUsers(admin, page));

  return (
    <Page
      title="Users"
      description="A new user sees nothing until you give them permissions."
      actions={
        <>
          <ButtonLink href="/admin/users/invitations">
            <Mail /> Invitations
          </ButtonLink>
          <ButtonLink href="/admin/users/new" look="primary">
            <Plus /> New User
          </ButtonLink>
        </>
      }
    >
      <Rows aria-label="Users">
        {users.map((user) => (
          <Row key={user.id}>
            <Avatar person={user} large />
            <RowText
              title={
                <Link href={paths.user(user.id)} className={ROW_LINK}>
                  {user.name}
                </Link>
              }
            >
              {user.email ?? "No address"}
            </RowText>
            <UserBadges user={user} />
          </Row>
        ))}
      </Rows>
      <Pagination paging={paging} path="/admin/users" />
    </Page>
  );
}
