"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";

const PAUSE_MS = 30_000;

/** A ticket becomes late without any change, so no live update tells of it. */
export function ClockRefresher({ renderedAt }: { renderedAt: number }): null {
  const router = useRouter();
  const [firstRenderedAt] = useState(renderedAt);
  useEffect(() => {
    const refresh = (): void => {
      if (!document.hidden) router.refresh();
    };
    // Back and Forward show the page as it was left.
    if (Date.now() - firstRenderedAt > PAUSE_MS) refresh();
    const timer = setInterval(refresh, PAUSE_MS);
    document.addEventListener("visibilitychange", refresh);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, [router, firstRenderedAt]);
  return null;
}
