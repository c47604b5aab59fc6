"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";

const POLL_MS = 60_000;

interface UnreadCountProps {
  /**
   * The server's count. It is a new object on each render, and then replaces any count fetched
   * since.
   */
  counted: { unread: number };
  max: number;
}

/** The sidebar is not rendered again on navigation, so this component polls for the count. */
export function UnreadCount({ counted, max }: UnreadCountProps): ReactNode {
  const path = usePathname();
  const [firstPath] = useState(path);
  const [fetched, setFetched] = useState<{ since: object; unread: number }>();

  useEffect(() => {
    const controller = new AbortController();
    const refresh = (): void => {
      if (document.hidden) return;
      fetch("/inbox/unread", controller)
        .then(
          async (answer) =>
            answer.ok && setFetched({ since: counted, unread: await answer.json() }),
        )
        .catch(() => {});
    };
    if (path !== firstPath) refresh();
    document.addEventListener("visibilitychange", refresh, controller);
    const timer = setInterval(refresh, POLL_MS);
    return () => {
      clearInterval(timer);
      controller.abort();
    };
  }, [counted, path, firstPath]);

  const { unread } = fetched?.since === counted ? fetched : counted;
  if (unread === 0) return null;
  return (
    <span
      data-unread
      className="ml-auto rounded-full bg-primary px-1.5 text-xs leading-5 font-medium text-white tabular-nums"
    >
      {unread > max ? `${max}+` : unread}
      <span className="sr-only"> unread</span>
    </span>
  );
}
