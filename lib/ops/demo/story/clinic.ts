import { on, ticketsOf } from "../script";
import type { Scene } from "../stage";
import { purgeCommentBy, replaceUpload, deleteOwnComment } from "../ticket-actions";

const ticket = ticketsOf("clinic");

export const CLINIC: Scene[][] = [
  ticket("24d 09:40", "rosa", {
    title: "Let patients cancel from the reminder",
    description: "A link in the reminder would save the front desk a dozen calls a day.",
    then: [
      on("22d 14:00", "chloe", { tags: ["reminders"], assignee: "dev", state: "Open" }),
      on("14d 16:10", "dev", { comment: "Shipped, with a 24-hour cut-off.", state: "Closed" }),
    ],
  }),
  ticket("22d 15:20", "chloe", {
    title: "The calendar cannot be used with a keyboard",
    description:
      "Focus never enters the grid of days. Arrow keys should move, and Enter should choose.",
    tags: ["accessibility", "calendar"],
    priority: "high",
    assignee: "chloe",
    state: "Open",
    due: 4,
    then: [on("2d 10:00", "chloe", { state: "In Progress" })],
  }),
  ticket("20d 08:45", "rosa", {
    title: "Two patients were booked into the same slot",
    description:
      "At Riverside, both at 10:30 with the same therapist, and both have a confirmation.",
    priority: "urgent",
    then: [
      on("20d 09:05", "dev", { tags: ["bug", "calendar"], assignee: "dev", state: "In Progress" }),
      on("19d 12:30", "dev", {
        comment:
          "They booked within the same second. The database now refuses the second booking, and the page offers the next free slot.",
        state: "Closed",
      }),
    ],
  }),
  ticket("17d 11:10", "rosa", {
    title: "Offer the booking form in Arabic",
    description:
      "Many patients at Northgate would use it. We have the translation: the heading is «احجز موعدًا».",
    then: [
      on("15d 14:20", "chloe", {
        comment:
          "The layout has to mirror too, calendar included. I will draw it before we estimate.",
        tags: ["design"],
        assignee: "chloe",
        state: "Open",
      }),
    ],
  }),
  ticket("12d 13:30", "dev", {
    title: "Reminders go out an hour late after the clocks change",
    description:
      "Appointments are stored with a fixed offset, not a zone, so anything booked before the change is off by an hour.",
    tags: ["bug", "reminders"],
    priority: "urgent",
    assignee: "dev",
    state: "In Progress",
    due: -1,
    then: [
      on("1d 15:30", "dev", {
        comment:
          "The migration is written, and corrects 214 future appointments. @{rosa} may I run it after closing time?",
      }),
    ],
  }),
  ticket("10d 15:00", "rosa", {
    title: "A therapist's notes show on the printed day sheet",
    description: "The sheet lies at the front desk, where patients can read it.",
    priority: "urgent",
    confidential: true,
    then: [
      on("9d 09:15", "chloe", {
        comment: "The sheet now has only the time, the name and the room.",
        tags: ["privacy"],
        state: "Closed",
      }),
    ],
  }),
  ticket("7d 10:25", "rosa", {
    title: "Keep a waiting list for cancelled slots",
    description:
      "When someone cancels, offer the slot by text to the first three people who wanted it.",
  }),
  ticket("4d 10:50", "rosa", {
    title: "Some patients get the same reminder twice",
    description: "Three told us so this morning. The two texts come half a minute apart.",
    then: [
      on("3d 13:40", "dev", {
        comment:
          "The gateway answers late, so we try again although the first text has gone. See appointment 20826 in the log.",
        file: "excerpt.log",
        tags: ["bug", "reminders"],
        assignee: "dev",
        state: "Open",
      }),
      on("3d 13:55", "dev", { action: replaceUpload("excerpt.log", "reminders.log") }),
      on("3d 15:10", "rosa", { comment: "I have put the three patients' names and numbers here." }),
      on("3d 15:15", "rosa", { action: deleteOwnComment }),
      on("3d 16:00", "ada", { action: purgeCommentBy("rosa") }),
    ],
  }),
  ticket("1d 09:20", "rosa", {
    title: "Block public holidays in every clinic at once",
    description: "Today we close each therapist's calendar separately, and always forget one.",
  }),
];
