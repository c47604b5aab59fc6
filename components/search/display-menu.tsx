"use client";

import { clsx } from "clsx";
import { SlidersHorizontal } from "lucide-react";
import { type ReactNode, Suspense, lazy } from "react";
import { Popover } from "@/components/ui/popover";
import type { DisplayProps } from "./display-choices";

const DisplayChoices = lazy(() =>
  import("./display-choices").then(({ DisplayChoices }) => ({ default: DisplayChoices })),
);

/** Chooses a list's layout, grouping and columns. */
export function DisplayMenu(props: DisplayProps): ReactNode {
  const { group, columns, layout } = props.address;
  const children = (
    <span
      className={clsx("flex items-center gap-1.5", (group ?? columns ?? layout) && "text-accent")}
    >
      <SlidersHorizontal className="size-3.5" /> Display
    </span>
  );
  return (
    <Popover
      label="Display"
      button={{ look: "quiet", size: "small", className: "max-sm:px-1.5", children }}
      className="w-72 p-3"
    >
      {() => (
        <Suspense fallback={<p className="text-muted">Loading…</p>}>
          <DisplayChoices {...props} />
        </Suspense>
      )}
    </Popover>
  );
}
