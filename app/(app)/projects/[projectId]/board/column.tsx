import { clsx } from "clsx";
import { Ban, Plus } from "lucide-react";
import { type DragEvent, type ReactNode, Suspense, lazy, useRef, useState } from "react";
import { SumMark } from "@/components/tickets/link-marks";
import { StateIcon } from "@/components/tickets/state-badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { printCount } from "@/lib/platform/input/paging";
import type { Column } from "@/lib/tracker/tickets/board";
import type { NewCards } from "./add-card";
import { MoreCards } from "./more-cards";

const AddCard = lazy(() => import("./add-card").then(({ AddCard }) => ({ default: AddCard })));

export interface ShownColumn extends Column {
  /** Whether the viewer may create a ticket in this state. */
  addable: boolean;
  /** This board with more of the column's cards. */
  moreHref?: string;
  /** The list, once the column shows its maximum. */
  listHref?: string;
}

interface BoardColumnProps {
  column: ShownColumn;
  newCards: NewCards;
  /** A dragged card would land here. */
  highlighted: boolean;
  /** Why the card that is being moved cannot go here. */
  whyNot?: string;
  onDragOver(event: DragEvent): void;
  onDrop(event: DragEvent): void;
  /** The cards. */
  children: ReactNode;
}

export function BoardColumn({
  column,
  newCards,
  highlighted,
  whyNot,
  onDragOver,
  onDrop,
  children,
}: BoardColumnProps): ReactNode {
  const { state, moreHref, listHref } = column;
  const [adding, setAdding] = useState(false);
  const addButton = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setAdding(false);
    addButton.current?.focus();
  };

  return (
    <div
      role="group"
      aria-label={state.name}
      data-list={`column=${state.id}`}
      onDragEnter={onDragOver}
      onDragOver={onDragOver}
      onDrop={onDrop}
      className={clsx(
        "relative flex h-[calc(100dvh-15.25rem)] min-h-80 max-w-96 min-w-64 flex-1 snap-start flex-col rounded-lg border bg-sunken md:min-w-48",
        highlighted && "border-accent",
        whyNot && "border-dashed [&_li]:opacity-50",
      )}
    >
      <div className="@container flex shrink-0 flex-wrap items-center gap-x-1 pr-1.5 pl-3">
        <h2 className="flex h-10 min-w-0 flex-1 items-center gap-2 font-medium">
          <StateIcon state={state} />
          <span title={state.name} className="truncate">
            {state.name}
          </span>{" "}
          <span className="font-normal text-muted tabular-nums">{printCount(column)}</span>
        </h2>
        {/* In a narrow column, the sum goes below the name. */}
        <span className="flex empty:hidden @max-[14rem]:order-last @max-[14rem]:-mt-1.5 @max-[14rem]:w-full">
          <SumMark sum={column.estimates} of="this column" />
        </span>
        {column.addable && (
          <Button
            ref={addButton}
            look="quiet"
            size="icon"
            aria-label={`Add a card to ${state.name}`}
            title="Add a card"
            aria-expanded={adding}
            onClick={() => setAdding(!adding)}
          >
            <Plus />
          </Button>
        )}
      </div>
      <div className="relative flex-1 space-y-2 overflow-y-auto px-1.5 pt-1.5 pb-2">
        {adding && (
          <Suspense fallback={<p className="px-1.5 text-muted">Loading…</p>}>
            <AddCard {...newCards} state={state} onClose={close} onReopen={() => setAdding(true)} />
          </Suspense>
        )}
        {column.cards.length === 0 && !adding && <p className="px-1.5 text-muted">No tickets</p>}
        <ul className="space-y-2">{children}</ul>
        {moreHref && <MoreCards href={moreHref} />}
        {listHref && (
          <ButtonLink href={listHref} look="quiet" size="wide">
            See all in the list
          </ButtonLink>
        )}
      </div>
      {whyNot && (
        <p className="floating pointer-events-none absolute inset-x-1.5 top-1/3 flex gap-2 p-2 text-xs wrap-anywhere">
          <Ban className="text-danger" /> {whyNot}
        </p>
      )}
    </div>
  );
}
