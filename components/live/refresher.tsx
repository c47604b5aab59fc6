"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState, useTransition } from "react";
import { subscribe } from "./feed";

export interface LiveScope {
  ticketId?: number;
  /** With neither id, every change that the user can see refreshes the page. */
  projectId?: number;
}

/** However busy the project, a page is refreshed at most this often. */
const PAUSE_MS = 500;

/**
 * Has the server render the page again. React keeps what is typed, the focus and the scroll
 * position.
 */
export function Refresher({
  ticketId,
  projectId,
  renderedAt,
}: LiveScope & { renderedAt: number }): null {
  const router = useRouter();
  const [updateAt, setUpdateAt] = useState(0);
  const [refreshing, startRefresh] = useTransition();
  const [lastRefresh, setLastRefresh] = useState({ update: 0, clock: 0 });

  useEffect(
    () =>
      subscribe(renderedAt, ({ at, tickets, projects, behind }) => {
        const inScope = ticketId
          ? tickets.includes(ticketId)
          : !projectId || projects.includes(projectId);
        if (inScope || behind) setUpdateAt((latest) => Math.max(latest, at));
      }),
    [ticketId, projectId, renderedAt],
  );

  useEffect(() => {
    if (refreshing || updateAt <= Math.max(renderedAt, lastRefresh.update)) return;
    const refresh = (): void => {
      if (document.hidden) return;
      setLastRefresh({ update: updateAt, clock: Date.now() });
      startRefresh(() => router.refresh());
    };
    const timer = setTimeout(refresh, Math.max(0, lastRefresh.clock + PAUSE_MS - Date.now()));
    document.addEventListener("visibilitychange", refresh);
    return () => {
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, [updateAt, renderedAt, lastRefresh, refreshing, router]);

  return null;
}
