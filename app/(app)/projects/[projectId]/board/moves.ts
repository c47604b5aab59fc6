import type { Place } from "@/lib/tracker/placement/input";
import type { Column } from "@/lib/tracker/tickets/board";
import type { TicketRow } from "@/lib/tracker/tickets/list";

// Where a card goes. A place is given by a neighbour and not by a number, so that it still means
// the same after someone else has changed the column.

/** `card` is the card as it was when it was picked up. */
export interface Move extends Place {
  card: TicketRow;
  stateId: number;
}

export type Direction = "left" | "right" | "up" | "down";

/** The column and the row of a card. */
export function locate(columns: Column[], cardId: number): { x: number; y: number } | undefined {
  for (const [x, { cards }] of columns.entries()) {
    const y = cards.findIndex(({ id }) => id === cardId);
    if (y >= 0) return { x, y };
  }
  return undefined;
}

/** The move after which `row` other cards are above the card. Without a row, only its state changes. */
export function moveTo(card: TicketRow, column: Column, row?: number): Move {
  const move = { card, stateId: column.state.id };
  if (row === undefined) return move;
  const others = column.cards.filter(({ id }) => id !== card.id);
  const above = others[Math.min(row, others.length) - 1];
  return above ? { ...move, afterId: above.id } : { ...move, beforeId: others[0]?.id };
}

/**
 * Takes a move one step further. A card enters another column at the top, and its own where it was.
 * Undefined at the edge of the board.
 */
export function step(
  columns: Column[],
  move: Move,
  direction: Direction,
  ordered: boolean,
): Move | undefined {
  const [home, now] = [columns, applyMove(columns, move)].map((all) => locate(all, move.card.id));
  if (!home || !now) return undefined;
  if (direction === "up" || direction === "down") {
    const column = columns[now.x]!;
    const row = now.y + (direction === "up" ? -1 : 1);
    const lastRow = column.cards.length - (now.x === home.x ? 1 : 0);
    return ordered && row >= 0 && row <= lastRow ? moveTo(move.card, column, row) : undefined;
  }
  const x = now.x + (direction === "left" ? -1 : 1);
  return columns[x] && moveTo(move.card, columns[x], ordered && x !== home.x ? 0 : undefined);
}

export function changesNothing(columns: Column[], move: Move): boolean {
  const [from, to] = [columns, applyMove(columns, move)].map((all) => locate(all, move.card.id));
  return from?.x === to?.x && from?.y === to?.y;
}

/** What to ask of the server. A card that stays in its column must not undo another person's change of state. */
export function placeOf({ card, stateId, ...neighbours }: Move): Place {
  return stateId === card.state.id ? neighbours : { stateId, ...neighbours };
}

export function applyMove<C extends Column>(columns: C[], move: Move): C[] {
  const card = columns.flatMap(({ cards }) => cards).find(({ id }) => id === move.card.id);
  if (!card || !columns.some(({ state }) => state.id === move.stateId)) return columns;
  return columns.map((column) => {
    const cards = column.cards.filter((other) => other !== card);
    if (column.state.id === move.stateId) {
      const neighbour = cards.findIndex(({ id }) => id === (move.beforeId ?? move.afterId));
      const row =
        neighbour < 0
          ? Math.max(0, column.cards.indexOf(card))
          : neighbour + (move.afterId ? 1 : 0);
      cards.splice(row, 0, { ...card, state: column.state });
    }
    const gained = cards.length - column.cards.length;
    const count = column.count + (column.more ? 0 : gained);
    const estimates = gained === 0 ? column.estimates : sumWith(column, card, gained);
    return { ...column, cards, count, estimates };
  });
}

/** A column's sum once it has gained a card or, with -1, lost it. */
function sumWith(
  { estimates }: Column,
  { estimate, estimateUnit: unit }: TicketRow,
  gained: number,
): Column["estimates"] {
  if (!estimate || !unit || estimates?.more) return estimates;
  const total = Math.round(((estimates?.[unit] ?? 0) + gained * estimate) * 100) / 100;
  return total > 0 ? { [unit]: total } : undefined;
}
