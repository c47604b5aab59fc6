import { type ReactNode, cache } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { type Account, getUser } from "@/lib/users/queries";
import { load } from "@/lib/web/load";
import { paths } from "@/lib/web/paths";
import { UserBadges } from "../user-badges";

export interface UserRoute {
  params: Promise<{ userId: string }>;
}

export async function loadUser({ params }: UserRoute): Promise<Account> {
  return read((await params).userId);
}

const read = cache((userId: string) => load((admin) => getUser(admin, userId)));

interface UserPageProps {
  user: Account;
  tab: "Details" | "Permissions";
  children: ReactNode;
}

export function UserPage({ user, tab, children }: UserPageProps): ReactNode {
  const tabs = [
    { label: "Details", href: paths.user(user.id) },
    { label: "Permissions", href: `${paths.user(user.id)}/permissions` },
  ];
  return (
    <Page
      title={user.name}
      description={
        <span className="flex flex-wrap items-center gap-2">
          <span className="min-w-0">{user.email ?? "No address"}</span> <UserBadges user={user} />
        </span>
      }
      trail={[{ label: "Users", href: "/admin/users" }]}
    >
      <Tabs label="User" tabs={tabs.map((each) => ({ ...each, current: each.label === tab }))} />
      {children}
    </Page>
  );
}
