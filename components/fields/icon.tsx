import { clsx } from "clsx";
import { Lock, Users } from "lucide-react";
import type { ReactNode } from "react";
import { SpriteIcon } from "@/components/ui/sprite";
import type { Appearance } from "@/lib/tracker/fields/field";

const TONES = { muted: "text-muted", warning: "text-warning", danger: "text-danger" };

/** The icon of an option or a checkbox, if it has one. */
export function ValueIcon({
  look,
  className,
}: {
  look: Appearance;
  className?: string;
}): ReactNode {
  const classes = clsx(TONES[look.tone ?? "muted"], className);
  if (look.icon === "lock") return <Lock className={classes} />;
  if (look.icon === "users") return <Users className={classes} />;
  return look.icon && <SpriteIcon name={look.icon} className={classes} />;
}
