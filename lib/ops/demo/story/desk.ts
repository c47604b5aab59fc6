import { answer, putInCopy, request } from "../desk-script";
import { on } from "../script";
import type { Scene } from "../stage";

/** The help desk's requests: closed ones first, then some for each queue. */
export const DESK: Scene[][] = [
  request("12d 09:20", "aoife", {
    title: "My subscription is gone on my new phone",
    description: "I paid for a year in March, and the new phone asks me to subscribe again.",
    then: [
      on("12d 10:05", "chloe", {
        comment:
          "Hello Aoife,\n\nOpen **Settings**, then **Subscription**, and choose **Restore**. You will not be charged again.",
        fields: { cause: "How-to" },
        state: "Closed",
      }),
    ],
  }),
  request("10d 11:40", "jonas", {
    title: "I was charged twice",
    description: "My statement shows two payments of £14.99, a minute apart.",
    device: "Web",
    then: [
      on("10d 13:10", "ada", {
        comment: "Sorry about that, Jonas. Which day were they taken on?",
        assignee: "ada",
      }),
      answer("9d 09:30", "Both on the 3rd. The page froze, so I pressed the button again."),
      on("9d 11:15", "ada", {
        comment: "We have refunded the second one. It should reach your card within five days.",
        fields: { cause: "Billing" },
        state: "Closed",
      }),
    ],
  }),
  request("8d 10:15", "marta", {
    title: "Can I see heights in feet?",
    description: "My charts are old, and so am I.",
    device: "iPhone",
    then: [
      on("7d 09:45", "dev", {
        comment: "Yes: tap any height to switch between metres and feet. Sorry for the wait!",
        fields: { cause: "How-to" },
        state: "Closed",
      }),
    ],
  }),
  request("6d 14:00", "aoife", {
    title: "The widget shows yesterday's tides",
    description: "It only catches up once I open the app.",
    then: [
      on("6d 15:20", "dev", {
        comment: "Thank you, Aoife. That is our mistake, and today's update fixes it.",
        assignee: "dev",
        fields: { cause: "Our bug", device: "iPhone" },
        state: "Closed",
      }),
      answer("1d 15:10", "It was fine for a few days, but this morning it was a day behind again."),
    ],
  }),
  request("4d 09:35", "callum", {
    title: "One invoice for twelve instructors",
    description: "We run a sailing school. Could we pay for everyone at once, by bank transfer?",
    then: [
      on("4d 10:10", "ada", {
        note: "@{chloe} this is our first school. I would offer twelve for the price of ten, and go to nine if they ask.",
        assignee: "ada",
      }),
      on("4d 11:30", "ada", {
        comment: "Gladly, Callum: twelve for the price of ten. Who should get the invoice?",
        fields: { cause: "Billing" },
        state: "Open",
      }),
      answer(
        "3d 10:00",
        "Gwen does our books. Please copy her in: accounts@sailing-school.example",
      ),
      on("3d 10:40", "ada", { action: putInCopy("gwen") }),
      on("3d 10:45", "ada", { comment: "Hello Gwen, do you need an order number on the invoice?" }),
    ],
  }),
  request("3d 13:25", "tomas", {
    title: "Low water at Porthwen is 40 minutes out",
    description: "Your time and the harbour master's board have differed all week. Which is right?",
    device: "Android",
  }),
  request("2d 10:30", "farah", {
    title: "Offline tables never finish downloading",
    description: "We sail on Saturday and will have no signal. The diagnostics are attached.",
    file: "diagnostics.txt",
    then: [
      on("2d 11:05", "dev", {
        comment: "A download that resumes gets corrupted, Farah. Does it work on Wi-Fi, in one go?",
        assignee: "dev",
        priority: "high",
        fields: { cause: "Our bug", device: "Android" },
        state: "In Progress",
      }),
      answer("1d 14:20", "The marina's Wi-Fi drops every few minutes. Is there a smaller file?"),
      on("1d 14:50", "ben", { note: "The fix is in review. Promise no date until it has passed." }),
    ],
  }),
  request("1d 11:15", "yuki", {
    title: "The watch face is blank",
    description: "It shows the name of the harbour, and no curve.",
    device: "Watch",
    then: [
      on("1d 12:10", "chloe", {
        comment:
          "Hello Yuki,\n\nCould you open **Settings**, choose **Send diagnostics**, and attach the file to your answer?",
        assignee: "chloe",
        state: "Open",
      }),
    ],
  }),
  request("50m", "aoife", {
    title: "Could you add Inishmore pier?",
    description: "The nearest harbour in the list is an hour's sail away.",
  }),
  request("20m", "marta", {
    title: "How do I print a month of tides?",
    description: "I would like to pin one up in the boat shed.",
    device: "Web",
  }),
];
