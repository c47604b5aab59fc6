import { ChevronDown, ChevronUp, ChevronsUp, Equal } from "lucide-react";
import type { ReactNode } from "react";
import type { Priority } from "@/lib/tickets/priorities";

const ICONS: Record<Priority, ReactNode> = {
  low: <ChevronDown className="text-muted" />,
  normal: <Equal className="text-muted" />,
  high: <ChevronUp className="text-warning" />,
  urgent: <ChevronsUp className="text-danger" />,
};

export function PriorityIcon({ priority }: { priority: Priority }): ReactNode {
  return ICONS[priority];
}
