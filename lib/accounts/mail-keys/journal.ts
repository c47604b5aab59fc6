import { mailKeys } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

export const mailKeyJournal = defineJournal(mailKeys, {
  type: "mail_key",
  lineReaders: "admins",
  secrets: ["key"],
  references: { user: userJournal },
});
