import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** Use "h1" when the page shows nothing else. */
  heading?: "h1" | "h2";
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({
  icon: Icon,
  title,
  heading: Heading = "h2",
  children,
  action,
}: EmptyProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center gap-2 px-4 py-16 text-center">
      <span className="mb-2 rounded-xl border bg-sunken p-3 text-muted">
        <Icon className="size-6" />
      </span>
      <Heading className="text-base font-semibold text-balance">{title}</Heading>
      {children && <p className="text-balance text-muted">{children}</p>}
      {action && <div className="mt-3 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
