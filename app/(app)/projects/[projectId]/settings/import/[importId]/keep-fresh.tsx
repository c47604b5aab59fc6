"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

/** Reads the page again, a moment after each reading, for as long as it is shown. */
export function KeepFresh(): null {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  useEffect(() => {
    if (pending) return;
    const timer = setInterval(() => startTransition(() => router.refresh()), 600);
    return () => clearInterval(timer);
  }, [pending, router]);
  return null;
}
