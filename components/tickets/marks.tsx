import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { humanize } from "@/lib/platform/text/humanize";
import type { Priority } from "@/lib/tracker/tickets/priorities";
import { PriorityIcon } from "./priority-icon";

// What a row or a card says with an icon alone. `relative` lifts a tooltip above the row's link.

export function PriorityMark({ priority }: { priority: Priority }): ReactNode {
  if (priority === "normal") return null;
  const label = `${humanize(priority)} priority`;
  return (
    <span role="img" aria-label={label} title={label} className="relative">
      <PriorityIcon priority={priority} />
    </span>
  );
}

export function ConfidentialMark(): ReactNode {
  return (
    <span
      role="img"
      aria-label="Confidential"
      title="Confidential"
      className="relative inline-block shrink-0 align-[-2px]"
    >
      <Lock className="size-3.5 text-warning" />
    </span>
  );
}
