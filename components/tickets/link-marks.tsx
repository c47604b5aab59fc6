import type { ReactNode } from "react";
import { SpriteIcon } from "@/components/ui/sprite";
import { type EstimateSum, printSum } from "@/lib/tracker/search/planning/estimate-sum";
import type { RowLinks } from "@/lib/tracker/tickets/row-links";

/** Whether a ticket is blocked, and how far its children are. */
export function LinkMarks({ ticket: { blocked, children } }: { ticket: RowLinks }): ReactNode {
  const total = children ? children.open + children.closed : 0;
  const progress = `${children?.closed} of ${total} ${total === 1 ? "sub-ticket" : "sub-tickets"} closed`;
  return (
    <>
      {blocked && (
        <span title="Blocked by an open ticket" className="planning-mark font-medium text-danger">
          <SpriteIcon name="blocked" /> Blocked
        </span>
      )}{" "}
      {children && (
        <span
          role="img"
          aria-label={progress}
          title={progress}
          className="planning-mark text-muted"
        >
          <SpriteIcon name="children" /> {children.closed}/{total}
        </span>
      )}
    </>
  );
}

export function ParentMark({ parent }: Pick<RowLinks, "parent">): ReactNode {
  if (!parent) return null;
  return (
    <span
      title={`Sub-ticket of #${parent.id} ${parent.title}`}
      className="planning-mark max-w-44 min-w-0 shrink"
    >
      <SpriteIcon name="parent" />
      <span className="sr-only">Sub-ticket of </span>
      <span className="truncate">
        #{parent.id} <bdi>{parent.title}</bdi>
      </span>
    </span>
  );
}

/** `of` names the tickets that were summed, as in "its sub-tickets". */
export function SumMark({ sum, of }: { sum?: EstimateSum; of: string }): ReactNode {
  if (!sum) return null;
  const label = `${printSum(sum)} estimated for ${of}`;
  return (
    <span
      role="img"
      aria-label={label}
      title={label}
      className="planning-mark font-normal text-muted"
    >
      Σ {printSum(sum)}
    </span>
  );
}
