import { type ReactNode, cache } from "react";
import { Page } from "@/components/ui/page";
import { type Account, getUser } from "@/lib/accounts/users/queries";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { UserBadges } from "../user-badges";

export interface UserRoute {
  params: Promise<{ userId: string }>;
}

export async function loadUser({ params }: UserRoute): Promise<Account> {
  return loadCached((await params).userId);
}

const loadCached = cache((userId: string) => load((admin) => getUser(admin, userId)));

const TABS = { Details: "", Permissions: "/permissions" };

interface UserPageProps {
  user: Account;
  tab: keyof typeof TABS;
  children: ReactNode;
}

export function UserPage({ user, tab, children }: UserPageProps): ReactNode {
  return (
    <Page
      title={user.name}
      description={
        <span className="flex flex-wrap items-center gap-2">
          <span className="min-w-0">{user.email ?? "No address"}</span> <UserBadges user={user} />
        </span>
      }
      trail={[{ label: "Users", href: "/admin/users" }]}
      tabs={{ label: "User", pages: TABS, base: paths.user(user.id), current: tab }}
    >
      {children}
    </Page>
  );
}
