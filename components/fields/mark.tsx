import type { ReactNode } from "react";
import type { Appearance } from "@/lib/tracker/fields/field";
import { ValueIcon } from "./icon";

interface MarkProps {
  look: Appearance;
  /** What the icon stands for, where the value's own label does not say enough. */
  label?: string;
  /** Sized and aligned to stand in a line of text. */
  inline?: boolean;
}

/** A value shown by its icon alone, or in words if it has none. `relative` lifts the tooltip above a row's link. */
export function Mark({ look, label = look.label, inline }: MarkProps): ReactNode {
  if (!look.icon) return <span className="shrink-0 text-xs text-muted">{label}</span>;
  return (
    <span
      role="img"
      aria-label={label}
      title={label}
      className={inline ? "relative inline-block shrink-0 align-[-2px]" : "relative"}
    >
      <ValueIcon look={look} className={inline ? "size-3.5" : undefined} />
    </span>
  );
}
