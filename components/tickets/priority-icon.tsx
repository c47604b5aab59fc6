import type { ReactNode } from "react";
import { SpriteIcon } from "@/components/ui/sprite";
import type { Priority } from "@/lib/tracker/tickets/priorities";

const TONES = {
  low: "text-muted",
  normal: "text-muted",
  high: "text-warning",
  urgent: "text-danger",
};

export function PriorityIcon({ priority }: { priority: Priority }): ReactNode {
  return <SpriteIcon name={priority} className={TONES[priority]} />;
}
