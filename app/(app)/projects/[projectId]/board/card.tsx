import { clsx } from "clsx";
import type { KeyboardEvent, ReactNode } from "react";
import { CELL_FIELDS, listCells } from "@/components/fields/list-cells";
import { ListedValues } from "@/components/fields/listed-values";
import { CommentCount } from "@/components/tickets/comment-count";
import { LinkMarks, ParentMark } from "@/components/tickets/link-marks";
import { Link } from "@/components/ui/link";
import { ROW_LINK } from "@/components/ui/rows";
import { paths } from "@/lib/channels/web/paths";
import type { TicketRow } from "@/lib/tracker/tickets/list";

interface CardProps {
  card: TicketRow;
  /** It has been picked up by keyboard. */
  held: boolean;
  /** The side on which a dragged card would land. */
  dropLine?: "above" | "below";
  /** Left out if the card cannot be moved. */
  drag?: { start(): void; end(): void };
  menu: ReactNode;
  onKeyDown(event: KeyboardEvent): void;
}

/** The drag data type that distinguishes a card from dragged text or files. */
export const CARD_DRAG_TYPE = "application/x-ticketee-card";

/**
 * A card moves by dragging, by Shift and an arrow key, or from its menu, which also works by touch.
 */
export function Card({ card, held, dropLine, drag, menu, onKeyDown }: CardProps): ReactNode {
  const cells = listCells(CELL_FIELDS, card, "card");
  return (
    <li
      data-ticket={card.id}
      draggable={Boolean(drag)}
      onDragStart={({ dataTransfer }) => {
        dataTransfer.setData(CARD_DRAG_TYPE, String(card.id));
        drag?.start();
      }}
      onDragEnd={drag?.end}
      onKeyDown={onKeyDown}
      className={clsx(
        "relative scroll-m-2 space-y-1.5 rounded-lg border bg-raised px-2.5 py-2",
        held ? "border-accent shadow-lg" : "shadow-xs hover:border-control",
        dropLine &&
          "before:absolute before:inset-x-0 before:h-0.5 before:rounded-full before:bg-accent",
        dropLine === "above" && "before:-top-1.5",
        dropLine === "below" && "before:-bottom-1.5",
      )}
    >
      <Link
        id={`card-${card.id}`}
        href={paths.ticket(card)}
        draggable={false}
        dir="auto"
        className={`${ROW_LINK} line-clamp-3`}
      >
        {card.title}
      </Link>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted empty:hidden">
        <ParentMark parent={card.parent} />
        <ListedValues values={card.values} />
        {cells.tags}
        {cells.details}
      </div>
      <div className="flex min-h-6 items-center gap-1.5">
        <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-1.5 text-xs text-muted">
          {cells.type}
          <span className="tabular-nums">#{card.id}</span>
          {cells.flags}
          <LinkMarks ticket={card} />
          {cells.marks}
          <CommentCount count={card.comments} />
        </div>
        <div className="flex shrink-0 items-center gap-1.5">
          {cells.people}
          {menu}
        </div>
      </div>
      {held && <p className="text-xs text-accent">Enter to drop, Esc to cancel</p>}
    </li>
  );
}
