import { eq } from "drizzle-orm";
import { timeEntries, users } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";
import { calendarDay } from "@/lib/platform/time/format";
import { printDuration } from "./duration";

/** Write through `ticketJournal.time`, so that the change is recorded on the ticket too. */
export const timeJournal = defineJournal(timeEntries, {
  type: "time_entry",
  lineReaders: "viewers",
  identifier: {
    async parts({ minutes, spentOn, userId, userName }, db) {
      const [user] = userId
        ? await db.select({ name: users.name }).from(users).where(eq(users.id, userId))
        : [];
      return { minutes, spentOn, person: user?.name ?? userName };
    },
    format: ({ minutes, spentOn, person }) =>
      `${printDuration(Number(minutes))}${person ? ` by ${person}` : ""} on ${calendarDay(String(spentOn))}`,
  },
  attributes: ["minutes", "spentOn", "note", "userName"],
  erasable: ["note", "userName"],
  references: { user: userJournal },
  internal: () => true,
  marksLines: true,
  labels: { spentOn: "Day", user: "Person", userName: "Imported person" },
});
