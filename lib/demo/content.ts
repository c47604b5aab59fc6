import type { Preset } from "@/lib/permissions";
import type { Priority } from "@/lib/tickets/priorities";

// An invented studio and its invented clients.

export const PEOPLE = {
  ada: { name: "Ada Okafor", email: "ada@example.com", role: "admin" },
  ben: { name: "Ben Lindqvist", email: "ben@example.com", role: "developer" },
  chloe: { name: "Chloé Marchand", email: "chloe@example.com", role: "designer" },
  dev: { name: "Dev Raman", email: "dev@example.com", role: "developer" },
  mina: { name: "Mina Sato", email: "mina@example.com", role: "client, sees one project" },
  omar: { name: "Omar Haddad", email: "omar@example.com", role: "guest, sees one ticket" },
};

export type Someone = keyof typeof PEOPLE;

export interface DemoTicket {
  by: Someone;
  title: string;
  description: string;
  priority?: Priority;
  dueInDays?: number;
  confidential?: boolean;
  tags?: string[];
  withScreenshot?: boolean;
  sharedWith?: Someone;
  deletedBy?: Someone;
  steps?: {
    by: Someone;
    says?: string;
    state?: string;
    assigns?: Someone;
    title?: string;
    description?: string;
    priority?: Priority;
    tags?: string[];
  }[];
}

interface DemoProject {
  name: string;
  description: string;
  access: Partial<Record<Someone | "team", Preset>>;
  tickets: DemoTicket[];
}

export const TEAM = { name: "Studio team", members: ["ben", "chloe", "dev"] } as const;

export const SAVED_SEARCH = { name: "Open bugs", search: "is:open tag:bug sort:priority" };

export const PROJECTS: DemoProject[] = [
  {
    name: "Harbour Books shop",
    description: "The online shop: catalogue, basket, checkout and order e-mails.",
    access: { team: "Member", ben: "Admin", mina: "Reporter" },
    tickets: [
      {
        by: "mina",
        title: "Checkout is broken",
        description:
          "Three customers wrote in this morning.\n\n1. Put any book in the basket\n2. Enter the gift card `WINTER-25`\n3. Press **Pay**\n\nThe page spins, then says *Something went wrong*. Without a gift card it works.",
        withScreenshot: true,
        priority: "high",
        steps: [
          {
            by: "ben",
            title: "Checkout fails when a gift card covers the whole order",
            tags: ["bug", "payments"],
            priority: "urgent",
            assigns: "dev",
            state: "Open",
          },
          {
            by: "dev",
            says: "Reproduced. We ask the payment provider to charge 0.00, and it refuses:\n\n```\nPaymentError: amount must be at least 0.50\n    at charge (checkout/pay.ts:88)\n```\n\nI will skip the charge when nothing is left to pay.",
            state: "In Progress",
          },
          { by: "mina", says: "Thank you. Were those three gift cards used up?" },
          {
            by: "dev",
            says: "No, all three still have their balance. The fix is live.\n\n- [x] Skip the charge at 0.00\n- [x] Add a test for it\n- [x] Check the three cards",
            state: "Closed",
          },
        ],
      },
      {
        by: "dev",
        title: "Amounts between 0.01 and 0.49 cannot be charged either",
        tags: ["bug", "payments", "Iteration 1"],
        description:
          "Found while fixing #1. A gift card can leave a remainder below the provider's minimum.\n\n| Remainder | Today | Proposed |\n|--:|---|---|\n| 0.00 | skipped | skipped |\n| 0.01 to 0.49 | **fails** | waived |\n| 0.50 and up | charged | charged |",
        priority: "high",
        dueInDays: 3,
        sharedWith: "omar",
        steps: [
          { by: "ben", assigns: "dev", state: "Open" },
          { by: "mina", says: "Waiving is fine. It would have cost us about 4.00 last year." },
          {
            by: "omar",
            says: "From the payment provider: the minimum comes from the card networks, so we cannot lower it.",
          },
        ],
      },
      {
        by: "chloe",
        title: "Cover images jump while the catalogue loads",
        tags: ["design", "Iteration 1"],
        description:
          "The covers have no reserved height, so the grid shifts as each one arrives. Worst on a slow phone.",
        steps: [
          { by: "chloe", assigns: "chloe", state: "In Progress" },
          {
            by: "chloe",
            description:
              "The covers have no reserved height, so the whole grid shifts as each one arrives. Worst on a slow connection.",
          },
          { by: "ben", says: "All covers are cropped to 2:3, so `aspect-ratio` should be enough." },
        ],
      },
      {
        by: "mina",
        title: "Searching for 村上春樹 finds nothing",
        description:
          "We stock eleven of his books in Japanese. Searching for *Murakami* finds them; his name in kanji does not.",
        dueInDays: 12,
      },
      {
        by: "mina",
        title: "Show the delivery date before payment",
        description:
          "People ask whether an order will arrive in time for a birthday. Can the basket say?",
        priority: "low",
        steps: [
          {
            by: "chloe",
            says: "I would put it under the total:\n\n> Arrives **Tuesday or Wednesday**\n\nA range is more honest than a day.",
            state: "Open",
          },
        ],
      },
      {
        by: "ben",
        title: "Order e-mails land in spam at some providers",
        tags: ["mail"],
        description:
          "The DKIM record still names the old mail service. It needs replacing in the DNS.",
        dueInDays: -2,
        steps: [{ by: "ben", assigns: "ben", state: "Open" }],
      },
      {
        by: "dev",
        title: "Invoice numbers can be guessed from the download link",
        tags: ["bug", "security"],
        description:
          "Changing the number in the link opens another customer's invoice, address and all.",
        priority: "urgent",
        confidential: true,
        steps: [{ by: "ben", assigns: "dev", state: "In Progress" }],
      },
      {
        by: "mina",
        title: "Test, please ignore",
        description: "Only checking that I can file a ticket.",
        deletedBy: "ben",
      },
    ],
  },
  {
    name: "Fernway clinic bookings",
    description: "Appointment booking and reminders for a chain of physiotherapy clinics.",
    access: { chloe: "Admin", dev: "Member" },
    tickets: [
      {
        by: "dev",
        title: "Reminders go out an hour late after the clocks change",
        tags: ["bug"],
        description:
          "Appointments are stored with a fixed offset, not a zone, so anything booked before the change is off by an hour.",
        priority: "urgent",
        dueInDays: 1,
        steps: [
          { by: "chloe", assigns: "dev", state: "In Progress" },
          { by: "dev", says: "The migration is written. 214 future appointments need correcting." },
        ],
      },
      {
        by: "chloe",
        title: "The calendar cannot be used with a keyboard",
        tags: ["accessibility"],
        description:
          "Focus never enters the grid of days. Arrow keys should move, and Enter should choose.",
        priority: "high",
      },
      {
        by: "chloe",
        title: "Let patients cancel from the reminder",
        description: "A link in the reminder would save the front desk a dozen calls a day.",
        steps: [{ by: "dev", says: "Shipped, with a 24-hour cut-off.", state: "Closed" }],
      },
    ],
  },
  {
    name: "Studio",
    description: "Our own servers, tools and housekeeping.",
    access: { team: "Member" },
    tickets: [
      {
        by: "ada",
        title: "Rehearse restoring last night's backup",
        description: "Once a quarter, onto a spare machine, with a stopwatch.",
        dueInDays: 20,
        steps: [{ by: "ada", assigns: "ben" }],
      },
      {
        by: "dev",
        title: "The staging server's disk fills up every few weeks",
        description: "Old build folders are never removed. Keeping the last five would do.",
        priority: "low",
      },
    ],
  },
];
