import type { ReactNode } from "react";
import type { Marked } from "@/lib/tracker/search/highlight";

export function MarkedText({ pieces }: { pieces: Marked }): ReactNode {
  return pieces.map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <mark key={index} className="rounded-xs bg-warning/20 text-ink">
        {piece}
      </mark>
    ),
  );
}
