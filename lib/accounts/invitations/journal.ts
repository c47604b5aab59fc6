import { invitations } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

/** Entries hold an address, so they belong to no project's activity: only admins read them. */
export const invitationJournal = defineJournal(invitations, {
  type: "invitation",
  lineReaders: "admins",
  identifier: "email",
  attributes: ["email", "thingType", "thingId", "actions", "accessExpiresAt"],
  secrets: ["mailedTokenHash", "copiedTokenHash"],
  references: { sender: userJournal },
  labels: {
    accessExpiresAt: "Expiry",
    mailedTokenHash: "Mailed link",
    copiedTokenHash: "Copied link",
  },
});
