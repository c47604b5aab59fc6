import type { EntryLine } from "@/lib/core/journal";

type Sides = Pick<EntryLine, "old" | "new" | "oldLabel" | "newLabel" | "addresses">;

/** The sentences for a ticket's lines about its contacts, by property. */
export const CONTACT_SENTENCES: Record<string, (line: Sides) => string> = {
  requester(line) {
    if (line.old === line.new) return `The requester's name was corrected ${names(line)}`;
    if (line.old === null) return `Requester was set to ${who(line, "new")}`;
    if (line.new === null) return `Requester ${who(line, "old")} was removed`;
    return `Requester was changed from ${who(line, "old")} to ${who(line, "new")}`;
  },
  copies(line) {
    if (line.old === line.new) return `A name in copy was corrected ${names(line)}`;
    return line.old === null
      ? `${who(line, "new")} was put in copy`
      : `${who(line, "old")} was taken out of copy`;
  },
  link(line) {
    if (line.new === null) return `The link of ${who(line, "old")} was ended`;
    return `The link of ${who(line, "new")} was ${line.old === null ? "renewed" : "replaced"}`;
  },
};

function who(line: Sides, side: "old" | "new"): string {
  const address = line.addresses?.[side];
  return `"${line[`${side}Label`]}"${address ? ` <${address}>` : ""}`;
}

function names(line: Sides): string {
  return `from "${line.oldLabel}" to ${who(line, "new")}`;
}
