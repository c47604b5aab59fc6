import type { Someone } from "./content";

export interface DemoTopic {
  subject: string;
  posts: [by: Someone, text: string][];
}

/** The discussions of the first project. */
export const TOPICS: DemoTopic[] = [
  {
    subject: "Which days are safe for releases?",
    posts: [
      ["ben", "Mina, is there a day on which the shop is quiet enough for the riskier changes?"],
      [
        "mina",
        "Tuesday mornings. Never on a Friday, please: that is when the newsletter goes out.",
      ],
    ],
  },
  {
    subject: "Could customers collect their order in the shop?",
    posts: [
      [
        "mina",
        "About a third of our orders go to addresses within walking distance, and people keep asking whether they can save the postage.\n\nI don't know yet whether we have the shelf space. How much work would it be on your side?",
      ],
      [
        "dev",
        "Less than you might think:\n\n- one more delivery option at checkout, at no charge\n- a *Ready to collect* e-mail instead of the tracking link\n\nThe open question is what happens to a book that nobody comes for.",
      ],
      [
        "chloe",
        "I would show the opening hours right beside the option, so nobody turns up on a Monday.",
      ],
      [
        "mina",
        "We would hold it for two weeks and then refund it. Let me measure the back room first.",
      ],
    ],
  },
];
