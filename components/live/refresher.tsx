"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState, useTransition } from "react";
import { follow } from "./feed";

export interface Interest {
  ticketId?: number;
  /** With neither, any change that the person can see is of interest. */
  projectId?: number;
}

/** However busy the project, a page is asked for at most this often. */
const PAUSE_MS = 500;

/** Has the server render the page again. React keeps what is typed, the focus and the scroll position. */
export function Refresher({ ticketId, projectId, madeAt }: Interest & { madeAt: number }): null {
  const router = useRouter();
  const [newsAt, setNewsAt] = useState(0);
  const [refreshing, startRefresh] = useTransition();
  const [askedAt, setAskedAt] = useState({ news: 0, clock: 0 });

  useEffect(
    () =>
      follow(madeAt, ({ at, tickets, projects, behind }) => {
        const wanted = ticketId
          ? tickets.includes(ticketId)
          : !projectId || projects.includes(projectId);
        if (wanted || behind) setNewsAt((latest) => Math.max(latest, at));
      }),
    [ticketId, projectId, madeAt],
  );

  useEffect(() => {
    if (refreshing || newsAt <= Math.max(madeAt, askedAt.news)) return;
    const refresh = (): void => {
      if (document.hidden) return;
      setAskedAt({ news: newsAt, clock: Date.now() });
      startRefresh(() => router.refresh());
    };
    const timer = setTimeout(refresh, Math.max(0, askedAt.clock + PAUSE_MS - Date.now()));
    document.addEventListener("visibilitychange", refresh);
    return () => {
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, [newsAt, madeAt, askedAt, refreshing, router]);

  return null;
}
