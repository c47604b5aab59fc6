import { apiTokens } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

export const apiTokenJournal = defineJournal(apiTokens, {
  type: "token",
  lineReaders: "admins",
  identifier: "name",
  attributes: ["name", "readOnly", "expiresAt"],
  secrets: ["tokenHash"],
  references: { user: userJournal },
  labels: { tokenHash: "Secret", readOnly: "Read-only", expiresAt: "Expiry" },
});
