import { desks } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { typeJournal } from "@/lib/tracker/types/journal";

/** It has no rule in `HISTORY_RULES`, so its entries are for the project's admins. */
export const deskJournal = defineJournal(desks, {
  type: "help_desk",
  lineReaders: "admins",
  identifier: "name",
  attributes: ["name", "senderCap", "projectCap"],
  erasable: ["name"],
  flags: ["hasForm"],
  references: { type: typeJournal },
  labels: {
    name: "Sender name",
    hasForm: "Public form",
    type: "Type of new tickets",
    senderCap: "Hourly limit for one sender",
    projectCap: "Hourly limit for all senders",
    person: "A person's name and address",
    aliases: "The list of aliases",
  },
  sentences: {
    hasForm: (line) => `The public form was turned ${line.new ? "on" : "off"}`,
    aliases(line) {
      const [before, after] = [line.old, line.new] as string[][];
      const only = (these: string[], others: string[], verb: string): string[] =>
        these.filter((one) => !others.includes(one)).map((one) => `Alias "${one}" was ${verb}`);
      return [...only(after!, before!, "added"), ...only(before!, after!, "removed")].join(". ");
    },
  },
  project: (desk) => desk.id,
});
