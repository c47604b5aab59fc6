import * as z from "zod";
import type { JournalEntry } from "@/lib/core/journal";
import { RENAMES, apiName } from "../names";
import { person, shape } from "../shape";

const value = z
  .unknown()
  .describe("The value with its own type, or the id of the record that the label names.");

export const entryShape = shape(
  "JournalEntry",
  "entry",
  {
    id: z.int(),
    batch_id: z.uuid().describe("The same for all the entries of one action."),
    subject: z.object({ type: z.string(), id: z.int() }),
    action: z.enum(["create", "update", "delete", "restore", "erase", "purge"]),
    actor: person,
    via: z.enum(["web", "api", "email", "import", "system"]),
    created_at: z.date(),
    lines: z.array(
      z.object({
        property: z.string(),
        old: value,
        new: value,
        old_label: z.string().nullable(),
        new_label: z.string().nullable(),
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
    lines: entry.lines.map((line) => ({
      property: apiName(line.property, RENAMES[subject.type]),
      old: line.old,
      new: line.new,
      old_label: line.oldLabel,
      new_label: line.newLabel,
    })),
  }),
);
