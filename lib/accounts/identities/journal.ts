import { identities } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { userJournal } from "@/lib/accounts/users/journal";

export const identityJournal = defineJournal(identities, {
  type: "identity",
  lineReaders: "admins",
  identifier: "provider",
  attributes: ["provider", "handle"],
  references: { user: userJournal },
});
