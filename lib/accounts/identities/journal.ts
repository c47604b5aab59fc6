import { identities } from "@/db/schema";
import { defineJournal } from "@/lib/journal";
import { userJournal } from "@/lib/users/journal";

export const identityJournal = defineJournal(identities, {
  type: "identity",
  identifier: "provider",
  attributes: ["provider", "handle"],
  references: { user: userJournal },
});
