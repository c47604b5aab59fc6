import type { ReactNode } from "react";
import type { Priority } from "@/lib/tickets/priorities";
import { SpriteIcon } from "./ui/sprite";

const TONES = {
  low: "text-muted",
  normal: "text-muted",
  high: "text-warning",
  urgent: "text-danger",
};

export function PriorityIcon({ priority }: { priority: Priority }): ReactNode {
  return <SpriteIcon name={priority} className={TONES[priority]} />;
}
