import type { ReactNode } from "react";
import { Link } from "./link";
import { Logo } from "./logo";

/** The layout of a page that has no sidebar. Its logo links to the home page. */
export function BarePage({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-sunken px-4 pt-[10vh] pb-20">
      <Link href="/" className="rounded-md">
        <Logo />
      </Link>
      {children}
    </main>
  );
}
