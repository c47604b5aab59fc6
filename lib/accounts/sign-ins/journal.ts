import { signIns } from "@/db/schema";
import { defineJournal } from "@/lib/journal";
import { userJournal } from "@/lib/users/journal";

export const signInJournal = defineJournal(signIns, {
  type: "sign_in",
  attributes: ["method", "address"],
  references: { user: userJournal },
});
