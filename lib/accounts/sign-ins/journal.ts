import { signIns } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

export const signInJournal = defineJournal(signIns, {
  type: "sign_in",
  lineReaders: "admins",
  attributes: ["method", "address"],
  references: { user: userJournal },
});
