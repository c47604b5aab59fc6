import {
  Activity,
  Bookmark,
  CircleDot,
  Folder,
  House,
  LayoutGrid,
  LogOut,
  Mail,
  ScrollText,
  Share2,
  Trash2,
  User,
  Users,
} from "lucide-react";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { projectNames } from "@/lib/projects/queries";
import type { SignedInUser } from "@/lib/sign-ins/queries";
import { hasSharedTickets } from "@/lib/tickets/shared";
import { paths } from "@/lib/web/paths";
import { THEME_COOKIE, toTheme } from "@/lib/web/theme";
import { Keyboard } from "../_keyboard/keyboard";
import { InboxLink } from "../inbox/inbox-link";
import { loadUnread } from "../inbox/load-unread";
import { loadSavedSearches } from "../search/load-saved";
import { signOutAction } from "./actions";
import { NavLink } from "./nav-link";
import { ThemeSwitch } from "./theme-switch";

/** The rest are under "All projects". */
const PROJECTS_SHOWN = 30;

export async function Sidebar({ user }: { user: SignedInUser }): Promise<ReactNode> {
  const [projects, shared, saved, unread] = await Promise.all([
    projectNames(user, PROJECTS_SHOWN),
    hasSharedTickets(user),
    loadSavedSearches(),
    loadUnread(),
  ]);
  return (
    <>
      <nav aria-label="Main" className="flex-1 space-y-4 overflow-y-auto px-2 pb-4">
        <div>
          <NavLink href="/" exact icon={<House />}>
            My work
          </NavLink>
          <InboxLink unread={unread} />
          <NavLink href="/projects" exact icon={<LayoutGrid />}>
            All projects
          </NavLink>
          {shared && (
            <NavLink href="/shared" icon={<Share2 />}>
              Shared with me
            </NavLink>
          )}
          <NavLink href="/trash" icon={<Trash2 />}>
            Trash
          </NavLink>
        </div>
        {saved.length > 0 && (
          <Group title="Saved searches">
            {saved.map(({ id, name, projectId, search }) => (
              <NavLink key={id} href={paths.search(projectId, search)} icon={<Bookmark />}>
                {name}
              </NavLink>
            ))}
          </Group>
        )}
        {projects.length > 0 && (
          <Group title="Projects">
            {projects.map(({ id, name }) => (
              <NavLink key={id} href={paths.project(id)} icon={<Folder />}>
                {name}
              </NavLink>
            ))}
          </Group>
        )}
        {user.admin && (
          <Group title="Admin">
            <NavLink href="/admin/users" icon={<User />}>
              Users
            </NavLink>
            <NavLink href="/admin/groups" icon={<Users />}>
              Groups
            </NavLink>
            <NavLink href="/admin/states" icon={<CircleDot />}>
              States
            </NavLink>
            <NavLink href="/admin/mail" icon={<Mail />}>
              Mail
            </NavLink>
            <NavLink href="/admin/audit" icon={<ScrollText />}>
              Audit
            </NavLink>
            <NavLink href="/admin/status" icon={<Activity />}>
              Status
            </NavLink>
          </Group>
        )}
      </nav>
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

function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={title}>
      <p aria-hidden className="mb-1 px-2 text-xs font-medium text-muted">
        {title}
      </p>
      {children}
    </div>
  );
}
