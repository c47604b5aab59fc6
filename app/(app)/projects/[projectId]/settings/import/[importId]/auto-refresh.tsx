"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

/** While mounted, refreshes the page shortly after each previous refresh has finished. */
export function AutoRefresh(): null {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  useEffect(() => {
    if (pending) return;
    const timer = setInterval(() => startTransition(() => router.refresh()), 600);
    return () => clearInterval(timer);
  }, [pending, router]);
  return null;
}
