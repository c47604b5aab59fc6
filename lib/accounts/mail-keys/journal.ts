import { mailKeys } from "@/db/schema";
import { defineJournal } from "@/lib/journal";
import { userJournal } from "@/lib/users/journal";

export const mailKeyJournal = defineJournal(mailKeys, {
  type: "mail_key",
  secrets: ["key"],
  references: { user: userJournal },
});
