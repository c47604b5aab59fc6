import { type SQL, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import {
  comments,
  cutTexts,
  fieldValues,
  files,
  journalEntries,
  journalLines,
  postCutTexts,
  posts,
  tickets,
  timeEntries,
  topics,
} from "@/db/schema";
import { type Pattern, containsText, mayHold } from "@/lib/core/journal";

/** The tickets and topics of these projects in which a text, present or past, has the pattern. */
export async function threadsHolding(
  db: Database,
  projectIds: number[],
  pattern: Pattern,
): Promise<{ ticketIds: number[]; topicIds: number[] }> {
  const texts = (type: unknown, id: unknown, text: unknown, from: unknown): SQL =>
    sql`select ${type}::text as type, ${id} as id, ${text} as text from ${from} where ${mayHold(text, pattern)}`;
  const { title, description, authorName, assigneeName } = tickets;
  const lines = sql`${journalLines} join ${journalEntries} on ${journalEntries.id} = ${journalLines.entryId}`;
  const together = (...columns: unknown[]): SQL =>
    sql`concat_ws(' ', ${sql.join(columns as SQL[], sql`, `)})`;
  const found = [
    texts("ticket", tickets.id, together(title, description, authorName, assigneeName), tickets),
    texts("ticket", comments.ticketId, together(comments.text, comments.authorName), comments),
    texts("ticket", fieldValues.ticketId, fieldValues.text, fieldValues),
    texts(
      "time_entry",
      timeEntries.id,
      together(timeEntries.note, timeEntries.userName),
      timeEntries,
    ),
    texts("comment", cutTexts.commentId, cutTexts.text, cutTexts),
    texts("topic", topics.id, topics.subject, topics),
    texts("post", posts.id, posts.text, posts),
    texts("post", postCutTexts.postId, postCutTexts.text, postCutTexts),
    texts("file", files.id, files.name, files),
    // Each present value is in the list above, so every other was once replaced.
    texts(
      journalEntries.subjectType,
      journalEntries.subjectId,
      sql`${journalLines.old} #>> '{}'`,
      lines,
    ),
  ];

  const rows = await db.execute<{ ticket: number | null; topic: number | null; text: string }>(sql`
    with found as materialized (${sql.join(found, sql` union all `)}),
    placed as (
      select coalesce(${files.parentType}, found.type) as type, coalesce(${files.parentId}, found.id) as id, found.text
      from found left join ${files} on found.type = 'file' and ${files.id} = found.id)
    select ${tickets.id} as ticket, ${topics.id} as topic, placed.text from placed
    left join ${comments} on placed.type = 'comment' and ${comments.id} = placed.id
    left join ${timeEntries} on placed.type = 'time_entry' and ${timeEntries.id} = placed.id
    left join ${posts} on placed.type = 'post' and ${posts.id} = placed.id
    left join ${tickets} on ${tickets.id} = coalesce(${comments.ticketId}, ${timeEntries.ticketId},
      case when placed.type = 'ticket' then placed.id end)
    left join ${topics} on ${topics.id} = coalesce(${posts.topicId},
      case when placed.type = 'topic' then placed.id end)
    where ${isAmong(tickets.projectId, projectIds)} or ${isAmong(topics.projectId, projectIds)}`);

  const holding = [...rows].filter(({ text }) => containsText(text, pattern));
  const idsOf = (kind: "ticket" | "topic"): number[] => [
    ...new Set(holding.flatMap((row) => row[kind] ?? [])),
  ];
  return { ticketIds: idsOf("ticket"), topicIds: idsOf("topic") };
}
