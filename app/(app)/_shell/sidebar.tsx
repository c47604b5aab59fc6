import { Clock, LogOut } from "lucide-react";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import type { SignedInUser } from "@/lib/accounts/sign-ins/queries";
import { MAX_UNREAD_SHOWN } from "@/lib/channels/notifications/inbox";
import { THEME_COOKIE, toTheme } from "@/lib/channels/web/theme";
import { projectNames } from "@/lib/tracker/projects/queries";
import { optionalPages } from "@/lib/tracker/tickets/shared";
import { Keyboard } from "../_keyboard/keyboard";
import { loadUnread } from "../inbox/load-unread";
import { loadSavedSearches } from "../search/load-saved";
import { signOutAction } from "./actions";
import { Navigation } from "./navigation";
import { ThemeSwitch } from "./theme-switch";

/** The sidebar lists this many projects. The others are found under "All projects". */
const PROJECTS_SHOWN = 30;

export async function Sidebar({ user }: { user: SignedInUser }): Promise<ReactNode> {
  const [projects, { shared, time }, saved, unread] = await Promise.all([
    projectNames(user, PROJECTS_SHOWN),
    optionalPages(user),
    loadSavedSearches(),
    loadUnread(),
  ]);
  return (
    <>
      <Navigation
        {...{ projects, saved, shared }}
        timeIcon={time && <Clock />}
        inbox={{ unread, max: MAX_UNREAD_SHOWN }}
        admin={user.admin}
      />
      <div className="flex items-center gap-0.5 border-t p-2">
        <Link
          href="/account"
          title="Your account"
          className="flex h-8 min-w-0 flex-1 items-center gap-2 rounded-md px-2 hover:bg-hover"
        >
          <Avatar person={user} />
          <span className="truncate font-medium">{user.name}</span>
          <span className="sr-only">Your account</span>
        </Link>
        <Keyboard admin={user.admin} />
        <ThemeSwitch initial={toTheme((await cookies()).get(THEME_COOKIE)?.value)} />
        <ActionButton
          action={signOutAction}
          look="quiet"
          size="icon"
          aria-label="Sign out"
          title="Sign out"
        >
          <LogOut />
        </ActionButton>
      </div>
    </>
  );
}
