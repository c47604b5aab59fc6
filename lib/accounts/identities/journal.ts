import { identities } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

export const identityJournal = defineJournal(identities, {
  type: "identity",
  lineReaders: "admins",
  identifier: "provider",
  attributes: ["provider", "handle"],
  references: { user: userJournal },
});
