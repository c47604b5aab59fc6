import { contacts } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { foldName } from "@/lib/platform/text/names";

/**
 * The address is left out on purpose: history holds the contact's id, so erasing the row's address
 * reaches every place that shows it. What the team and others read is on the ticket; see lines.ts.
 */
export const contactJournal = defineJournal(contacts, {
  type: "contact",
  // A requester's name is for all who see the ticket. Every other line has the internal mark.
  lineReaders: "anyone",
  identifier: "name",
  attributes: ["name"],
  erasable: ["name"],
  secrets: ["linkKey"],
  derived: ({ name }) => (name === undefined ? {} : { nameKey: foldName(name) }),
});
