import { on, ticketsOf } from "../script";
import type { Scene } from "../stage";

const ticket = ticketsOf("studio");

export const STUDIO: Scene[][] = [
  ticket("23d 16:00", "ada", {
    title: "Rehearse restoring last night's backup",
    description: "Once a quarter, onto a spare machine, with a stopwatch.",
    tags: ["servers"],
    assignee: "ada",
    state: "Open",
    due: 4,
  }),
  ticket("21d 09:00", "ada", {
    title: "Hand over Piet's work before he leaves",
    description:
      "- [x] Write down how the stock feed works\n- [x] Move the DNS accounts to the shared vault\n- [x] Return the laptop",
    assignee: "piet",
    state: "In Progress",
    then: [on("16d 15:30", "piet", { comment: "All done. Thank you, everyone!", state: "Closed" })],
  }),
  ticket("18d 12:15", "dev", {
    title: "The staging server's disk fills up every few weeks",
    description: "Old build folders are never removed. Keeping the last five would do.",
    tags: ["servers"],
    priority: "low",
  }),
  ticket("9d 06:00", "dev", {
    via: "api",
    title: "The certificate for staging expires in 14 days",
    description: "Reported by the deploy script. Automatic renewal has failed three times.",
    tags: ["servers"],
    priority: "high",
    then: [
      on("8d 11:45", "ben", { comment: "The firewall blocked port 80. Renewed.", state: "Closed" }),
    ],
  }),
  ticket("7d 14:10", "ben", {
    key: "server",
    title: "Rent a second production server",
    description: "The first has no room for the ferry's summer weekends.",
    tags: ["servers"],
    assignee: "dev",
    state: "Open",
    due: 8,
  }),
  ticket("6d 13:00", "ada", {
    title: "Renew the maintenance contract with Fernway",
    description: "It ends next month. They have opened a third clinic since we agreed the hours.",
    assignee: "ada",
    state: "In Progress",
    priority: "high",
    confidential: true,
    due: 10,
  }),
  ticket("3d 11:00", "chloe", {
    title: "Add Harbour Books to our portfolio",
    description: "Mina has agreed. I have the pictures, and need two paragraphs on what we did.",
    assignee: "ada",
    priority: "low",
    then: [on("1d 13:00", "chloe", { comment: "@{ada} the draft page is on staging." })],
  }),
];
