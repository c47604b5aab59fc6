import { useRouter } from "next/navigation";
import { type ReactNode, useCallback, useEffect, useRef, useTransition } from "react";
import { Button } from "@/components/ui/button";

/** Lengthens its column when it scrolls into view, or when it is pressed. */
export function MoreCards({ href }: { href: string }): ReactNode {
  const router = useRouter();
  const [pending, navigate] = useTransition();
  const button = useRef<HTMLButtonElement>(null);
  const load = useCallback(
    () => navigate(() => router.replace(href, { scroll: false })),
    [router, href],
  );

  useEffect(() => {
    const observer = new IntersectionObserver(([seen]) => seen?.isIntersecting && load());
    observer.observe(button.current!);
    return () => observer.disconnect();
  }, [load]);

  return (
    <Button ref={button} look="quiet" size="wide" pending={pending} onClick={load}>
      Show more
    </Button>
  );
}
