import { clsx } from "clsx";
import { Check, Lock, Mail } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { inboxPath } from "@/lib/channels/notifications/links";
import type { Notification } from "@/lib/channels/notifications/read";
import { plainExcerpt } from "@/lib/platform/markdown/excerpt";
import { excerpt } from "@/lib/platform/text/clean";
import { markNotificationAction } from "./actions";

export function NotificationRow({ notification }: { notification: Notification }): ReactNode {
  const { thread, projectName, entry, headline, personal, text, files, isNote } = notification;
  const summary = plainExcerpt(text, 160) || excerpt(notification.linked ?? files.join(", "), 160);
  const unread = notification.readAt === null;
  const toggleLabel = unread ? "Mark as read" : "Mark as unread";

  return (
    <Row className="flex-nowrap">
      <span className={clsx("size-2 shrink-0 rounded-full", unread && "bg-accent")}>
        {unread && <span className="sr-only">Unread</span>}
      </span>
      <span className="flex max-sm:hidden">
        <Avatar person={entry.actor} large />
      </span>
      <div className="min-w-0 flex-1">
        <p className="line-clamp-2 sm:line-clamp-1">
          <Link
            href={inboxPath(notification)}
            dir="auto"
            className={clsx(ROW_LINK, !unread && "font-normal!")}
          >
            {thread.title}
          </Link>{" "}
          <span className="text-xs text-muted">
            {thread.type === "topic" ? "Discussion" : `#${thread.id}`}
            {projectName && ` · ${projectName}`}
          </span>
        </p>
        <p className="line-clamp-2 text-xs wrap-anywhere text-muted sm:line-clamp-1">
          {isNote && (
            <Lock
              role="img"
              aria-label="Internal note"
              className="me-1 inline size-3 align-[-1px] text-warning"
            />
          )}
          <span className={clsx(personal && "font-medium text-accent")}>{headline}</span>
          {summary && `: ${summary}`}
        </p>
      </div>
      <span className="text-xs text-muted">
        <Time at={entry.createdAt} narrow />
      </span>
      <ActionButton
        action={markNotificationAction.bind(null, notification.id, unread)}
        look="quiet"
        size="icon"
        className="relative"
        aria-label={toggleLabel}
        title={toggleLabel}
      >
        {unread ? <Check /> : <Mail />}
      </ActionButton>
    </Row>
  );
}
