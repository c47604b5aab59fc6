"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";

const EVERY_MS = 60_000;

interface UnreadCountProps {
  /** A new object on each render of the sidebar, which then has the last word. */
  counted: { unread: number };
  most: number;
}

/** The sidebar stays as it is from page to page, so this asks for the count by itself. */
export function UnreadCount({ counted, most }: UnreadCountProps): ReactNode {
  const path = usePathname();
  const [firstPath] = useState(path);
  const [later, setLater] = useState<{ since: object; unread: number }>();

  useEffect(() => {
    const asking = new AbortController();
    const ask = (): void => {
      if (document.hidden) return;
      fetch("/inbox/unread", asking)
        .then(
          async (answer) => answer.ok && setLater({ since: counted, unread: await answer.json() }),
        )
        .catch(() => {});
    };
    if (path !== firstPath) ask();
    document.addEventListener("visibilitychange", ask, asking);
    const timer = setInterval(ask, EVERY_MS);
    return () => {
      clearInterval(timer);
      asking.abort();
    };
  }, [counted, path, firstPath]);

  const { unread } = later?.since === counted ? later : counted;
  if (unread === 0) return null;
  return (
    <span
      data-unread
      className="ml-auto rounded-full bg-primary px-1.5 text-xs leading-5 font-medium text-white tabular-nums"
    >
      {unread > most ? `${most}+` : unread}
      <span className="sr-only"> unread</span>
    </span>
  );
}
