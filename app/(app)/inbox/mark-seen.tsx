"use client";

import { startTransition, useEffect } from "react";
import { attempt } from "@/components/actions/attempt";
import { markReadAction } from "./actions";

/**
 * Marks an opened ticket's notifications as read. The browser does it, so that a GET changes
 * nothing.
 */
export function MarkSeen({ ticketId, entryId }: { ticketId: number; entryId: number }): null {
  useEffect(() => {
    const mark = (): void =>
      startTransition(async () => void (await attempt(() => markReadAction(entryId, ticketId))));
    if (!document.hidden) return mark();
    // A tab in the background has not been read.
    document.addEventListener("visibilitychange", mark, { once: true });
    return () => document.removeEventListener("visibilitychange", mark);
  }, [ticketId, entryId]);
  return null;
}
