import { users } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const userJournal = defineJournal(users, {
  type: "user",
  lineReaders: "anyone",
  identifier: "name",
  attributes: [
    "name",
    "email",
    "admin",
    "timeZone",
    "confirmed",
    "verified",
    "vouched",
    "mailPreference",
    "archivedAt",
  ],
  secrets: ["passwordHash"],
  labels: { passwordHash: "Password", vouched: "Confirmed by an admin" },
});
