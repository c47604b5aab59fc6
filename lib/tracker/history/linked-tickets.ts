import { and } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { type JournalEntry, memberId } from "@/lib/core/journal";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { isLinkLine } from "@/lib/tracker/relations/lines";

/**
 * Labels each link's line with today's title of the other end. If the reader does not see that ticket,
 * it drops the line, and an update that had no other. It makes no query unless there is such a line.
 * For the `audit` every line stays, and only a purged ticket has no title.
 */
export async function withLinkedTickets(
  reader: Actor,
  entries: JournalEntry[],
  audit: boolean,
): Promise<JournalEntry[]> {
  const ids = entries.flatMap(({ lines }) => lines.filter(isLinkLine).map((it) => memberId(it)!));
  if (ids.length === 0) return entries;
  const seen = await db()
    .select({ id: tickets.id, title: tickets.title })
    .from(tickets)
    .where(
      and(isAmong(tickets.id, [...new Set(ids)]), audit ? undefined : ticketVisibleTo(reader)),
    );
  const titles = new Map(seen.map(({ id, title }) => [id, title]));

  return entries.flatMap((entry) => {
    const lines = entry.lines.flatMap((line) => {
      if (!isLinkLine(line)) return line;
      const title = titles.get(memberId(line)!);
      if (title === undefined) return audit ? line : [];
      return { ...line, [line.new === null ? "oldLabel" : "newLabel"]: title };
    });
    const isEmptied = entry.action === "update" && entry.lines.length > 0 && lines.length === 0;
    return isEmptied ? [] : { ...entry, lines };
  });
}
