"use client";

import {
  Activity,
  Bookmark,
  CircleDot,
  House,
  Inbox,
  LayoutGrid,
  Mail,
  ScrollText,
  Shapes,
  Share2,
  TextCursorInput,
  Trash2,
  User,
  Users,
} from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ProjectIcon } from "@/components/projects/project-icon";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import type { SavedSearch } from "@/lib/tracker/saved-searches/queries";
import { UnreadCount } from "../inbox/unread-count";
import { ADMIN_PAGES } from "./pages";

const ADMIN_ICONS = {
  Users: <User />,
  Groups: <Users />,
  States: <CircleDot />,
  Types: <Shapes />,
  Fields: <TextCursorInput />,
  Mail: <Mail />,
  Audit: <ScrollText />,
  Status: <Activity />,
};

interface NavigationProps {
  projects: ProjectName[];
  saved: SavedSearch[];
  /** Whether any ticket is shared with the viewer. */
  shared: boolean;
  /** Set if the viewer may log time. It is drawn on the server, to spare everyone else its script. */
  timeIcon: ReactNode;
  inbox: { unread: number; max: number };
  admin: boolean;
}

export function Navigation({
  projects,
  saved,
  shared,
  timeIcon,
  inbox,
  admin,
}: NavigationProps): ReactNode {
  return (
    <nav aria-label="Main" className="scrolls-down flex-1 space-y-4 px-2 pb-4">
      <div>
        <NavLink href="/" exact icon={<House />}>
          My work
        </NavLink>
        <NavLink
          href="/inbox"
          icon={<Inbox />}
          after={<UnreadCount counted={inbox} max={inbox.max} />}
        >
          Inbox
        </NavLink>
        {timeIcon && (
          <NavLink href="/time" icon={timeIcon}>
            My time
          </NavLink>
        )}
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
          {saved.map((one) => (
            <NavLink key={one.id} href={paths.savedSearch(one)} icon={<Bookmark />}>
              {one.name}
            </NavLink>
          ))}
        </Group>
      )}
      {projects.length > 0 && (
        <Group title="Projects">
          {projects.map(({ id, name }) => (
            <NavLink key={id} href={paths.project(id)} icon={<ProjectIcon id={id} />}>
              {name}
            </NavLink>
          ))}
        </Group>
      )}
      {admin && (
        <Group title="Admin">
          {Object.entries(ADMIN_PAGES).map(([name, href]) => (
            <NavLink key={name} href={href} icon={ADMIN_ICONS[name as keyof typeof ADMIN_PAGES]}>
              {name}
            </NavLink>
          ))}
        </Group>
      )}
    </nav>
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

interface NavLinkProps {
  href: string;
  /** Marks the link as current only on its own path, not on the paths under it. */
  exact?: boolean;
  icon: ReactNode;
  /** Content for the end of the row, such as a count. */
  after?: ReactNode;
  children: ReactNode;
}

function NavLink({ href, exact, icon, after, children }: NavLinkProps): ReactNode {
  const path = usePathname();
  const current = path === href || (!exact && path.startsWith(`${href}/`));
  return (
    <Link href={href} aria-current={current ? "page" : undefined} className="nav-link">
      {icon}
      <span className="truncate">{children}</span>
      {after}
    </Link>
  );
}
