"use client";

import { type ReactNode, createContext, use, useEffect, useMemo, useState } from "react";
import { exactTime, relativeTime, today } from "@/lib/platform/time/format";

interface Clock {
  now: number;
  timeZone: string | undefined;
}

const ClockContext = createContext<Clock>({ now: 0, timeZone: "UTC" });

interface ClockProps {
  /** The server's time, so that the browser's first render matches the server's. */
  serverNow: number;
  /** The zone in the viewer's profile. Without one, times are in UTC until hydration and then in the browser's zone. */
  timeZone: string | null;
  children: ReactNode;
}

export function ClockProvider({ serverNow, timeZone, children }: ClockProps): ReactNode {
  const [browserNow, setBrowserNow] = useState<number>();
  useEffect(() => {
    const tick = (): void => setBrowserNow(Date.now());
    const timers = [setTimeout(tick), setInterval(tick, 30_000)];
    return () => timers.forEach(clearTimeout);
  }, []);

  const clock = useMemo(
    () => ({
      now: Math.max(serverNow, browserNow ?? 0),
      timeZone: timeZone ?? (browserNow ? undefined : "UTC"),
    }),
    [serverNow, browserNow, timeZone],
  );
  return <ClockContext value={clock}>{children}</ClockContext>;
}

/** A relative time, with the exact local time on hover. */
export function Time({ at, narrow }: { at: Date; narrow?: boolean }): ReactNode {
  const { now, timeZone } = use(ClockContext);
  return (
    <time
      dateTime={at.toISOString()}
      title={exactTime(at, timeZone)}
      suppressHydrationWarning
      className="relative whitespace-nowrap"
    >
      {relativeTime(at, now, narrow ? "narrow" : "long")}
    </time>
  );
}

/** Today's calendar day in the reader's time zone. */
export function useToday(): string {
  const { now, timeZone } = use(ClockContext);
  return today(now, timeZone);
}
