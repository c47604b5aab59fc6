import type { ReactNode } from "react";
import { printCount } from "@/lib/platform/input/paging";
import { Link } from "./link";

interface TabsProps {
  label: string;
  tabs: { label: string; href: string; current: boolean; count?: number; more?: boolean }[];
}

/** Tabs that filter the list on one page. */
export function Tabs({ label, tabs }: TabsProps): ReactNode {
  return (
    <nav aria-label={label} className="mb-4 flex flex-wrap gap-1">
      {tabs.map(({ label, href, current, count, more }) => (
        <Link
          key={label}
          href={href}
          aria-current={current ? "page" : undefined}
          className="flex h-8 items-center gap-1.5 rounded-md px-2.5 font-medium text-muted hover:text-ink aria-[current]:bg-hover aria-[current]:text-ink"
        >
          {label}{" "}
          {count !== undefined && (
            <span className="font-normal text-muted tabular-nums">
              {printCount({ count, more })}
            </span>
          )}
        </Link>
      ))}
    </nav>
  );
}

export interface PageTabsProps {
  label: string;
  /** Each tab's label, with its path under `base`. */
  pages: Record<string, string>;
  base: string;
  current: string;
}

/** Tabs that link sibling pages, such as those of a project. */
export function PageTabs({ label, pages, base, current }: PageTabsProps): ReactNode {
  return (
    <nav
      aria-label={label}
      className="scrolls-sideways -mt-2 mb-5 flex gap-x-2.5 border-b max-sm:text-[13px] sm:gap-x-4"
    >
      {Object.entries(pages).map(([name, path]) => (
        <Link
          key={name}
          href={base + path}
          aria-current={name === current ? "page" : undefined}
          className="shrink-0 border-b-2 border-transparent py-2 text-center font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink max-sm:grow"
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
