"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

interface NavLinkProps {
  href: string;
  /** Current only on this very page, not on those below it. */
  exact?: boolean;
  icon: ReactNode;
  /** At the end of the row, such as a count. */
  after?: ReactNode;
  children: ReactNode;
}

export function NavLink({ href, exact, icon, after, children }: NavLinkProps): ReactNode {
  const path = usePathname();
  const current = path === href || (!exact && path.startsWith(`${href}/`));
  return (
    <Link
      href={href}
      aria-current={current ? "page" : undefined}
      className="flex h-8 items-center gap-2 rounded-md px-2 text-muted -outline-offset-2 hover:bg-hover hover:text-ink aria-[current]:bg-hover aria-[current]:font-medium aria-[current]:text-ink"
    >
      {icon}
      <span className="truncate">{children}</span>
      {after}
    </Link>
  );
}
