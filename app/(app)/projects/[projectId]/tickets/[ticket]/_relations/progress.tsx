import type { ReactNode } from "react";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { Children } from "@/lib/tracker/relations/children";

/** Cancelled sub-tickets are neither done nor to do, so they are counted apart. */
export function Progress({
  progress: { open, done, cancelled },
  estimates,
}: Pick<Children, "progress" | "estimates">): ReactNode {
  const total = open + done;
  const parts = [
    total > 0 && `${done.toLocaleString("en")} of ${total.toLocaleString("en")} done`,
    cancelled > 0 && `${cancelled.toLocaleString("en")} cancelled`,
    ...estimates.map((sum) =>
      sum.open < sum.total
        ? `${sum.open} of ${estimateText(sum.total, sum.unit)} left`
        : estimateText(sum.total, sum.unit),
    ),
  ];
  return (
    <>
      {total > 0 && (
        <span aria-hidden className="h-1.5 w-20 overflow-hidden rounded-full bg-line">
          <span className="block h-full bg-primary" style={{ width: `${(100 * done) / total}%` }} />
        </span>
      )}
      <p className="text-xs text-muted">{parts.filter(Boolean).join(" · ")}</p>
    </>
  );
}
