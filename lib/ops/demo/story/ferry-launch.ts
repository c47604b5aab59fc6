import { on, ticketsOf } from "../script";
import type { Scene } from "../stage";
import { relate } from "../ticket-actions";

const ticket = ticketsOf("ferry");

/** The ferry's epic, and the work for its launch that is in no sprint. */
export const FERRY_LAUNCH: Scene[][] = [
  ticket("14d 09:40", "ben", {
    key: "epic",
    title: "Sell ferry tickets online",
    description: "From choosing a sailing to walking on board, with no queue at the kiosk.",
    milestone: "Launch",
    assignee: "ben",
    state: "In Progress",
    start: -14,
    due: 10,
  }),
  ticket("14d 09:45", "ben", {
    key: "payment",
    title: "Take payment for a booking",
    description: "Seats are held for ten minutes while the passenger pays.",
    parent: "epic",
    milestone: "Launch",
    assignee: "dev",
    state: "In Progress",
  }),
  ticket("14d 11:00", "ada", {
    title: "Open a merchant account for the ferry",
    description: "The bank wants last year's accounts and the operating licence.",
    milestone: "Launch",
    estimate: 3,
    assignee: "ada",
    then: [on("9d 15:20", "ada", { state: "Closed", spent: ["2h 30m", "Forms, and the bank"] })],
  }),
  ticket("14d 11:10", "ben", {
    key: "terms",
    title: "Publish the terms of carriage",
    description: "Nothing may be sold until a passenger can read them.",
    milestone: "Launch",
    estimate: 4,
    assignee: "ben",
    state: "Open",
    then: [on("1d 11:40", "ben", { state: "Closed", spent: ["3h", "With the lawyer's changes"] })],
  }),
  ticket("14d 11:20", "ada", {
    title: "Run a pilot with island residents",
    description: "Fifty households book online for a week, while the kiosk stays open.",
    milestone: "Launch",
    estimate: 8,
    assignee: "ada",
    state: "Open",
    start: 7,
    due: 12,
    then: [
      on("4d 14:30", "ada", {
        estimate: 12,
        spent: ["1h 30m", "Call with the parish council"],
        action: relate("blocked_by", "terms"),
      }),
      on("35m", "ada", { spent: ["45m", "Letter to the households"] }),
    ],
  }),
  ticket("14d 11:30", "chloe", {
    title: "Sell season tickets",
    description: "A month or a year of crossings, with the holder's photograph.",
    milestone: "Launch",
    estimate: 12,
    then: [
      on("8d 13:10", "ben", {
        comment: "The fares are not agreed yet, so this waits until after the launch.",
        milestone: null,
      }),
    ],
  }),
  ticket("7d 09:50", "dev", {
    key: "scanners",
    title: "Get two waterproof scanners",
    description: "A phone's camera cannot read a wet screen in the sun.",
    milestone: "Launch",
    estimate: 2,
    assignee: "ada",
    state: "In Progress",
    start: -6,
    due: 4,
    then: [
      on("2d 11:05", "ada", { spent: ["1h 15m", "Comparing three models"] }),
      on("1d 09:45", "ada", { spent: ["30m", "Ordered"] }),
    ],
  }),
  ticket("6d 10:40", "ben", {
    title: "Open sales to everyone",
    description: "Link from the ferry's home page, and put up the posters at both piers.",
    milestone: "Launch",
    estimate: 6,
    assignee: "ben",
    state: "Open",
    due: 15,
    // The client cannot see the studio's own project, so for her nothing blocks this.
    then: [on("6d 10:45", "ben", { action: relate("blocked_by", "server") })],
  }),
];
