import { useRouter } from "next/navigation";
import { type ReactNode, useCallback, useEffect, useRef, useTransition } from "react";
import { Button } from "@/components/ui/button";

/** A button that loads more of its column's cards when it scrolls into view or is pressed. */
export function MoreCards({ href }: { href: string }): ReactNode {
  const router = useRouter();
  const [pending, navigate] = useTransition();
  const button = useRef<HTMLButtonElement>(null);
  const load = useCallback(
    () => navigate(() => router.replace(href, { scroll: false })),
    [router, href],
  );

  useEffect(() => {
    const observer = new IntersectionObserver(([entry]) => entry?.isIntersecting && load());
    observer.observe(button.current!);
    return () => observer.disconnect();
  }, [load]);

  return (
    <Button ref={button} look="quiet" size="wide" pending={pending} onClick={load}>
      Show more
    </Button>
  );
}
