import { clsx } from "clsx";
import type { ReactNode } from "react";

interface AvatarProps {
  person: { id: number | null; name: string } | null;
  large?: boolean;
}

/** Decoration: the name is always written beside it, or given to screen readers. */
export function Avatar({ person, large }: AvatarProps): ReactNode {
  const words = person?.name.split(/\s+/).slice(0, large ? 2 : 1) ?? ["·"];
  return (
    <span
      aria-hidden
      // Steps of the golden angle keep neighbouring ids far apart in hue.
      style={{
        background: `oklch(0.48 ${person?.id ? 0.11 : 0} ${((person?.id ?? 0) * 137.5) % 360})`,
      }}
      className={clsx("avatar", large ? "size-7 text-[11px]" : "size-5 text-[10px]")}
    >
      {words.map((word) => [...word][0]).join("")}
    </span>
  );
}
