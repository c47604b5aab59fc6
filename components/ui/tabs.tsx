import type { ReactNode } from "react";
import { printCount } from "@/lib/input/paging";
import { Link } from "./link";

interface TabsProps {
  label: string;
  tabs: { label: string; href: string; current: boolean; count?: number; more?: boolean }[];
}

/** Links between views of one thing. */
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
