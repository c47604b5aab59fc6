import { mailKeys } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { userJournal } from "@/lib/accounts/users/journal";

export const mailKeyJournal = defineJournal(mailKeys, {
  type: "mail_key",
  lineReaders: "admins",
  secrets: ["key"],
  references: { user: userJournal },
});
