import { Plus, Users } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { listGroups } from "@/lib/accounts/groups/queries";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";

export const metadata: Metadata = { title: "Groups - Admin" };

export default async function GroupsPage({
  searchParams,
}: PageProps<"/admin/groups">): Promise<ReactNode> {
  const { page } = await searchParams;
  const { groups, paging } = await load((admin) => listGroups(admin, page));

  return (
    <Page
      title="Groups"
      actions={
        <ButtonLink href="/admin/groups/new" look="primary">
          <Plus /> New Group
        </ButtonLink>
      }
    >
      {groups.length > 0 ? (
        <Rows aria-label="Groups">
          {groups.map((group) => (
            <Row key={group.id}>
              <Link href={paths.group(group.id)} className={`${ROW_LINK} min-w-0 flex-1`}>
                {group.name}
              </Link>
              <span className="text-xs text-muted">{counted(group.members, "member")}</span>
            </Row>
          ))}
        </Rows>
      ) : (
        <EmptyState icon={Users} title="No groups yet">
          Give a team or a client its access once, and everyone in the group has it.
        </EmptyState>
      )}
      <Pagination paging={paging} path="/admin/groups" />
    </Page>
  );
}
