import { expect, it } from "vitest";
import type { Column } from "@/lib/tracker/tickets/board";
import { type Direction, type Move, applyMove, changesNothing, placeOf, step } from "./moves";

const boardOf = (...ids: number[][]) =>
  ids.map((cards, index) => {
    const state = { id: index + 1 };
    return { state, count: cards.length, cards: cards.map((id) => ({ id, state })) };
  }) as Column[];

const columns = boardOf([1, 2, 3], [4], [], [5]);

/** Card 2 after these steps. A step off the board is ignored. */
const carried = (directions: string, ordered = true) =>
  directions
    .split(" ")
    .reduce<Move>((move, to) => step(columns, move, to as Direction, ordered) ?? move, {
      card: columns[0].cards[1],
      stateId: 1,
    });

it.each([
  ["right right right right", { stateId: 4, beforeId: 5 }],
  ["right right", { stateId: 3 }],
  ["right down down", { stateId: 2, afterId: 4 }],
  ["up up", { beforeId: 1 }],
  ["down down", { afterId: 3 }],
])("makes one request of the steps %s", (directions, place) => {
  expect(placeOf(carried(directions))).toEqual(place);
});

it.each(["right left", "up down", "left"])("changes nothing after %s", (directions) => {
  expect(changesNothing(columns, carried(directions))).toBe(true);
});

it("changes only the state on a sorted board", () => {
  expect(placeOf(carried("down right down", false))).toEqual({ stateId: 2 });
});

it("keeps a held card by its neighbour when the board changes under it", () => {
  const shown = applyMove(boardOf([1, 3], [6, 4, 7], [2], []), carried("right down"));
  expect(shown.map(({ count, cards }) => [count, cards.map(({ id }) => id)])).toEqual([
    [2, [1, 3]],
    [4, [6, 4, 2, 7]],
    [0, []],
    [0, []],
  ]);
});

it("takes a card's estimate from one column's sum to the other's", () => {
  const board = boardOf([1, 2], [3], []);
  Object.assign(board[0].cards[1], { estimate: 0.2, estimateUnit: "hours" });
  board[0].estimates = { hours: 0.3 };
  board[1].estimates = { hours: 9000, more: true };
  const sums = (stateId: number) =>
    applyMove(board, { card: board[0].cards[1], stateId }).map(({ estimates }) => estimates?.hours);
  expect(sums(3)).toEqual([0.1, 9000, 0.2]);
  expect(sums(2)).toEqual([0.1, 9000, undefined]);
  expect(sums(1)).toEqual([0.3, 9000, undefined]);
});
