import { heldMails } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

/** History says who reviewed a mail, and holds nothing of the mail or its sender. */
export const heldMailJournal = defineJournal(heldMails, {
  type: "held_mail",
  lineReaders: "admins",
  identifier: ({ id }) => `#${id}`,
  attributes: ["status"],
  project: (mail) => mail.projectId,
});
