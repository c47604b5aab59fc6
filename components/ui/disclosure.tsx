import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface DisclosureProps {
  label: string;
  open?: boolean;
  children: ReactNode;
}

/** A collapsible section, for content that few people need. */
export function Disclosure({ label, open, children }: DisclosureProps): ReactNode {
  return (
    <details open={open} className="group">
      <summary className="flex w-fit items-center gap-1 rounded-md py-1 text-accent group-open:mb-2">
        <ChevronRight className="size-3.5 group-open:rotate-90" /> {label}
      </summary>
      {children}
    </details>
  );
}
