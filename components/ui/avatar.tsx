import { clsx } from "clsx";
import type { ReactNode } from "react";
import { hueOf } from "./hue";

interface AvatarProps {
  person: { id: number | null; name: string } | null;
  large?: boolean;
}

/** A person's initials. Screen readers skip them, so the caller must also give the name. */
export function Avatar({ person, large }: AvatarProps): ReactNode {
  const words = person?.name.split(/\s+/).slice(0, 2) ?? ["·"];
  return (
    <span
      aria-hidden
      style={{
        background: `oklch(0.48 ${person?.id ? 0.11 : 0} ${hueOf(person?.id ?? 0)})`,
      }}
      className={clsx("avatar", large ? "size-7 text-[11px]" : "size-5 text-[9px]")}
    >
      {words.map((word) => [...word][0]).join("")}
    </span>
  );
}
