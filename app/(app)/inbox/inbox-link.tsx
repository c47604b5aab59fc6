import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { MOST_COUNTED } from "@/lib/notifications/inbox";
import { NavLink } from "../_shell/nav-link";
import { UnreadCount } from "./unread-count";

export function InboxLink({ unread }: { unread: number }): ReactNode {
  return (
    <NavLink
      href="/inbox"
      icon={<Inbox />}
      after={<UnreadCount counted={{ unread }} most={MOST_COUNTED} />}
    >
      Inbox
    </NavLink>
  );
}
