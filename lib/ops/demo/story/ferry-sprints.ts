import { on, ticketsOf } from "../script";
import type { Scene } from "../stage";
import { relate } from "../ticket-actions";

const ticket = ticketsOf("ferry");

/** In each sprint, work is added, dropped, finished and re-estimated after the first day. */
export const FERRY_SPRINTS: Scene[][] = [
  ticket("14d 09:50", "ben", {
    title: "Import the timetable",
    description: "It is a spreadsheet with a sheet for each season, and changes with the tides.",
    parent: "epic",
    milestone: "Sprint 1",
    estimate: 6,
    assignee: "ben",
    then: [on("12d 16:20", "ben", { state: "Closed", spent: ["5h 30m"] })],
  }),
  ticket("14d 09:55", "ben", {
    title: "Choose a sailing",
    description: "A day's crossings in both directions, with the seats that are left.",
    parent: "epic",
    milestone: "Sprint 1",
    estimate: 12,
    assignee: "chloe",
    then: [
      on("13d 16:40", "chloe", { state: "In Progress", spent: ["6h", "Sketches"] }),
      on("11d 15:30", "chloe", { state: "Closed", spent: ["5h 15m"] }),
    ],
  }),
  ticket("14d 10:00", "ben", {
    key: "card",
    title: "Pay by card",
    description: "On the bank's own page, so that we never hold a card's number.",
    parent: "payment",
    milestone: "Sprint 1",
    estimate: 10,
    assignee: "dev",
    then: [
      on("10d 16:50", "dev", {
        comment: "The bank's check can outlast the hold on the seats, so we must extend it.",
        state: "In Progress",
        estimate: 14,
        spent: ["7h"],
      }),
      on("8d 16:30", "dev", { state: "Closed", spent: ["7h 45m", "Extending the hold"] }),
    ],
  }),
  ticket("14d 10:05", "ben", {
    title: "Pay with a phone's wallet",
    description: "Most people will book while they stand on the pier.",
    parent: "payment",
    milestone: "Sprint 1",
    estimate: 5,
    then: [on("9d 10:00", "ben", { comment: "#{card} needs the time.", milestone: "Launch" })],
  }),
  ticket("14d 10:10", "ben", {
    key: "refund",
    title: "Refund a cancelled sailing",
    description: "When the wind stops the boat, everyone booked gets their money back at once.",
    parent: "payment",
    milestone: "Sprint 1",
    estimate: 10,
    assignee: "ben",
    priority: "high",
    start: -3,
    due: 3,
    then: [
      on("2d 16:45", "ben", {
        comment: "A return is refunded by half, which #{card} did not allow for.",
        state: "In Progress",
        estimate: 14,
        spent: ["6h"],
      }),
      on("70m", "ben", { spent: ["2h", "Half refunds"] }),
    ],
  }),
  ticket("14d 10:15", "ben", {
    key: "code",
    title: "Send the ticket as a QR code",
    description: "One code for the whole party, in the mail and as a PDF.",
    parent: "epic",
    milestone: "Sprint 1",
    estimate: 8,
    assignee: "dev",
    then: [
      on("6d 16:40", "dev", { state: "In Progress", spent: ["4h"] }),
      on("3d 16:20", "dev", { state: "Closed", spent: ["3h 30m"] }),
    ],
  }),
  ticket("11d 10:15", "ines", {
    title: "Book a place for a bicycle",
    description: "The deck takes twelve, and in summer we turn cyclists away.",
    then: [
      on("10d 09:20", "chloe", { milestone: "Sprint 1", estimate: 8, assignee: "chloe" }),
      on("6d 16:00", "chloe", { state: "Closed", spent: ["6h 30m"] }),
    ],
  }),
  ticket("5d 15:10", "ben", {
    title: "Scan tickets at the gangway",
    description: "Read the code from #{code}. It has to work with no signal on the island's pier.",
    parent: "epic",
    milestone: "Sprint 2",
    estimate: 12,
    assignee: "dev",
    state: "Open",
    start: 1,
    due: 5,
    then: [
      on("3d 09:45", "dev", {
        comment: "@{ada} I start before the scanners are due. Could one come sooner?",
        estimate: 16,
        action: relate("blocked_by", "scanners"),
      }),
    ],
  }),
  ticket("5d 15:15", "ben", {
    title: "Print the passenger list",
    description: "The skipper must have every name on paper before the boat leaves.",
    milestone: "Sprint 2",
    estimate: 6,
    assignee: "chloe",
    then: [on("2d 15:50", "chloe", { state: "Closed", spent: ["5h"] })],
  }),
  ticket("5d 15:20", "ben", {
    title: "Tell passengers about a delay",
    description: "By text, and on the timetable.",
    milestone: "Sprint 2",
    estimate: 5,
    assignee: "chloe",
    state: "Open",
    then: [on("2d 09:15", "chloe", { milestone: "Launch", action: relate("relates", "refund") })],
  }),
  ticket("3d 11:30", "chloe", {
    key: "late",
    title: "The last sailing of the day is listed under the next",
    description: "Days are cut at midnight UTC, and not at the island's midnight.",
    tags: ["bug"],
    milestone: "Sprint 2",
    estimate: 4,
    assignee: "chloe",
    then: [on("25m", "chloe", { state: "Closed", spent: ["1h 30m"] })],
  }),
  ticket("2d 08:50", "ines", {
    title: "Friday's late boat is missing",
    description: "It is in the spreadsheet, but I cannot book it on the test site.",
    then: [on("2d 09:05", "chloe", { action: relate("duplicates", "late") })],
  }),
  // The client sees neither this sub-ticket nor its share of any sum or chart.
  ticket("1d 10:30", "ben", {
    title: "A fare can be changed in the browser before paying",
    description: "The amount comes from the form. It must come from the booking.",
    tags: ["bug", "security"],
    confidential: true,
    parent: "payment",
    milestone: "Sprint 2",
    estimate: 5,
    assignee: "dev",
    priority: "high",
    then: [on("40m", "dev", { state: "In Progress", spent: ["1h 15m"] })],
  }),
];
