import { ChevronRight } from "lucide-react";
import { useRouter } from "next/navigation";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useOptimistic,
  useTransition,
} from "react";
import { MAX_FOLDED } from "@/lib/tracker/search/address";
import type { Tree } from "@/lib/tracker/tickets/tree-page";
import { type LineOptions, TicketLine, type Unpacked } from "./ticket-line";

/**
 * The rows of a tree. A fold hides its rows at once. It also goes into the address, so that the page
 * fills up with the rows that follow.
 */
export function TreeLines({
  tickets,
  tree,
  ...options
}: LineOptions & { tickets: Unpacked[]; tree: Tree }): ReactNode {
  const router = useRouter();
  const [pending, navigate] = useTransition();
  const [folded, showFolded] = useOptimistic(tree.folded);

  const toggle = (id: number): void =>
    navigate(() => {
      const next = folded.includes(id)
        ? folded.filter((one) => one !== id)
        : [...folded, id].slice(-MAX_FOLDED);
      showFolded(next);
      const url = new URL(location.href);
      if (next.length > 0) url.searchParams.set("folded", next.join());
      else url.searchParams.delete("folded");
      router.replace(url.pathname + url.search, { scroll: false });
    });

  let foldedAt = Infinity;
  const lines: ReactNode[] = [];
  for (const ticket of tickets) {
    const { id, parent } = ticket;
    const { depth, opens } = tree.places[id]!;
    if (depth > foldedAt) continue;
    const isFolded = folded.includes(id);
    foldedAt = isFolded ? depth : Infinity;
    const wasFolded = tree.folded.includes(id);
    const foldable = opens || (wasFolded && ticket.children !== undefined);
    const underParent = depth > 0 && parent !== undefined && parent.id in tree.places;

    const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
      const { key, altKey, ctrlKey, metaKey, shiftKey, currentTarget } = event;
      if (altKey || ctrlKey || metaKey || shiftKey || !/^Arrow(Left|Right)$/.test(key)) return;
      event.preventDefault();
      if (foldable && isFolded === (key === "ArrowRight")) toggle(id);
      else if (key === "ArrowLeft" && underParent) {
        const link = `[data-ticket="${parent.id}"] .row-link`;
        currentTarget.parentElement!.querySelector<HTMLElement>(link)?.focus();
      }
    };
    lines.push(
      <TicketLine
        key={id}
        {...options}
        // A row names its parent only if that is not above it on this page.
        ticket={underParent ? { ...ticket, parent: undefined } : ticket}
        aria-level={depth + 1}
        style={{ "--depth": depth } as CSSProperties}
        onKeyDown={onKeyDown}
        lead={
          foldable && (
            <button
              type="button"
              aria-label={`Sub-tickets of #${id}`}
              aria-expanded={!isFolded}
              aria-busy={pending && wasFolded && !isFolded}
              onClick={() => toggle(id)}
              className="ticket-fold"
            >
              <ChevronRight />
            </button>
          )
        }
      />,
    );
  }
  return lines;
}
