import * as z from "zod";
import { type EntryLine, type JournalEntry, namedValue } from "@/lib/core/journal";
import { RENAMES, apiName } from "../names";
import { shape, writer } from "../shape";

const value = z
  .unknown()
  .describe("The value with its own type, or the id of the record that the label names.");

const address = z
  .string()
  .nullish()
  .describe("Only in a line about contacts, and only with `view internal`.");

export const entryShape = shape(
  "JournalEntry",
  "entry",
  {
    id: z.int(),
    batch_id: z.uuid().describe("The same for all the entries of one action."),
    subject: z.object({ type: z.string(), id: z.int() }),
    action: z.enum(["create", "update", "delete", "restore", "erase", "purge"]),
    actor: writer,
    via: z.enum(["web", "api", "email", "import", "system"]),
    created_at: z.date(),
    lines: z.array(
      z.object({
        property: z.string(),
        old: value,
        new: value,
        old_label: z.string().nullable(),
        new_label: z.string().nullable(),
        old_email: address,
        new_email: address,
      }),
    ),
  },
  ({ subject, ...entry }: JournalEntry) => ({
    id: entry.id,
    batch_id: entry.batchId,
    subject: { type: subject.type, id: subject.id },
    action: entry.action,
    actor: entry.actor,
    via: entry.via,
    created_at: entry.createdAt,
    lines: entry.lines.map(withNamedOptions).map((line) => ({
      property: apiName(line.property, RENAMES[subject.type]),
      old: line.old,
      new: line.new,
      old_label: line.oldLabel,
      new_label: line.newLabel,
      ...(line.addresses && { old_email: line.addresses.old, new_email: line.addresses.new }),
    })),
  }),
);

/** A custom value is typed as on a ticket, so options are given by name. A person keeps their id. */
function withNamedOptions(line: EntryLine): EntryLine {
  const kind = line.field?.kind;
  if (!kind || kind === "person" || line.kind === "secret") return line;
  return {
    ...line,
    old: namedValue(kind, line.old, line.oldLabel),
    new: namedValue(kind, line.new, line.newLabel),
    oldLabel: null,
    newLabel: null,
  };
}
