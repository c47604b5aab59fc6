import { and, eq, gt } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import { about } from "@/lib/core/journal";
import { excerpt } from "@/lib/platform/text/clean";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import type { Thread } from "./thread";

const TITLE_LENGTH = 80;
/** What a mail program may turn into a link: an address, a site but no file's name, a phone number. */
const LINK_LIKE = new RegExp(
  [
    /\S*(?:@\S|:\/\/)\S*/u,
    /\S*[\p{L}\p{N}][.。](?!(?:pdf|png|jpe?g|docx?|xlsx?|csv|txt|js|json)\b)\p{L}{2}\S*/u,
    /(?:\+|(?<!\d)(?=\d{1,5}[ ().-]))\d(?:[ ().-]{0,2}\d){8,}/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

/**
 * Mail programs start a new thread when the subject changes, so it keeps the title that the ticket
 * had at the thread's first mail. That is read from the journal, where an erasure reaches it.
 */
export async function subjectOf(
  ticket: { id: number; title: string },
  { startedAt, isReply }: Thread,
  { echo }: { echo: boolean },
): Promise<string> {
  const title = (startedAt && (await titleAt(ticket.id, startedAt))) ?? ticket.title;
  // An acknowledgement may go to a forged From, and must be of no use for sending spam.
  const shown = excerpt(echo ? title.replace(LINK_LIKE, "…") : title, TITLE_LENGTH);
  return `${isReply ? "Re: " : ""}[#${ticket.id}] ${shown}`;
}

/** Undefined if the title has not changed since. */
async function titleAt(ticketId: number, time: Date): Promise<string | undefined> {
  const [change] = await db()
    .select({ old: journalLines.old })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(
      and(
        about(ticketJournal, ticketId),
        gt(journalEntries.createdAt, time),
        eq(journalLines.kind, "value"),
        eq(journalLines.property, "title"),
      ),
    )
    .orderBy(journalEntries.id)
    .limit(1);
  return typeof change?.old === "string" ? change.old : undefined;
}
