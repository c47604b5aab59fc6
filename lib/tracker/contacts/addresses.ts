import { and, eq } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type Value, contacts, tickets } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";
import { type Actor, seesInternal } from "@/lib/core/permissions";
import { isAboutContact } from "./lines";

/** Adds today's addresses to the lines about contacts, for the team. It makes no query if there are none. */
export async function withAddresses(
  reader: Actor,
  entries: JournalEntry[],
): Promise<JournalEntry[]> {
  const ids = entries
    .flatMap(({ lines }) => lines.filter(isAboutContact))
    .flatMap((line) => [line.old, line.new])
    .filter((id) => typeof id === "number");
  if (ids.length === 0) return entries;
  const rows = await db()
    .select({ id: contacts.id, email: contacts.email })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(isAmong(contacts.id, ids), seesInternal(reader)));
  const found = new Map<Value, string | null>(rows.map(({ id, email }) => [id, email]));

  return entries.map((entry) => ({
    ...entry,
    lines: entry.lines.map((line) =>
      isAboutContact(line) && found.has(line.new ?? line.old)
        ? {
            ...line,
            addresses: { old: found.get(line.old) ?? null, new: found.get(line.new) ?? null },
          }
        : line,
    ),
  }));
}
