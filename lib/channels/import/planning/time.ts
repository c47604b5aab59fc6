import * as z from "zod";
import { moment } from "@/lib/platform/input/fields";
import { MAX_MINUTES } from "@/lib/tracker/time/duration";
import { timeInput } from "@/lib/tracker/time/input";
import { type ImportedPerson, parseName, parsePerson, propertyOf } from "../drafts/cells";
import type { ParseContext } from "../drafts/field-values";
import { BadValue, quoted } from "../problems";

export interface DraftTime {
  minutes: number;
  person?: ImportedPerson;
  /** Unset for a total, which gets the day of its ticket's last change. */
  spentOn?: string;
  note: string;
  createdAt?: Date;
}

const MAX_TOTAL = 10_000 * 60;

const entry = z.object({
  minutes: timeInput.shape.minutes.unwrap(),
  spent_on: timeInput.shape.spentOn.unwrap(),
  note: timeInput.shape.note,
  created_at: moment().optional(),
});

/** Reads an entry of Ticketee's JSON, or a ticket's total in minutes. */
export function parseTime(value: unknown, column: string, context: ParseContext): DraftTime[] {
  if (typeof value !== "object") return splitTotal(value, context.parseNumberCell(value, column));
  const { data, error } = entry.safeParse(value);
  if (error) {
    const { path, message } = error.issues[0]!;
    throw new BadValue(
      path.length > 0 ? `an entry’s ${path.join(".")} ${message}` : "an entry is empty",
    );
  }
  const { minutes, spent_on: spentOn, note = "", created_at: createdAt } = data;
  const person = parsePerson(propertyOf(value, "person"), context.names);
  return [{ minutes, spentOn, note, createdAt, person }];
}

/** An entry holds at most 24 hours, and a longer one could not be corrected. */
function splitTotal(value: unknown, total: number): DraftTime[] {
  if (!Number.isInteger(total) || total < 0 || total > MAX_TOTAL) {
    const range = `from 0 to ${MAX_TOTAL.toLocaleString("en")}`;
    throw new BadValue(`${quoted(parseName(value))} is not a whole number of minutes ${range}`);
  }
  return Array.from({ length: Math.ceil(total / MAX_MINUTES) }, (_, index) => ({
    minutes: Math.min(MAX_MINUTES, total - index * MAX_MINUTES),
    note: "Imported total",
  }));
}
