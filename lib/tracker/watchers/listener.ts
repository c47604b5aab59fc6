import { type SQL, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { projectWatchers, ticketRelations } from "@/db/schema";
import type { Listener } from "@/lib/core/journal";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { COMMENT } from "@/lib/tracker/comments/kind";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { MESSAGE_KINDS } from "@/lib/tracker/messages/kinds";
import { type PlaceColumns, placeOf } from "@/lib/tracker/messages/threads";
import { type EntrySummary, concernsWatchers, summarizeEntries } from "./entry-summaries";
import { linkNewsIn } from "./link-news";
import { addWatchers } from "./taking-part";
import { WATCHABLE } from "./watchable";

/**
 * Whoever starts a ticket or a topic, writes in it, is assigned to it or is mentioned in it starts to
 * watch it. One job then notifies the watchers, so a change costs the same however many there are.
 */
export const addAndNotifyWatchers: Listener = async (tx, entries, author) => {
  if (author.housekeeping) return;
  const imported = author.via === "import";

  const news: EntrySummary[] = [];
  const watched: SQL[] = [];
  for (const kind of MESSAGE_KINDS) {
    const mentions = !imported && !author.contactId;
    const summaries = await summarizeEntries(tx, kind, entries, { mentions });
    await addWatchers(tx, kind.thread.type, summaries, author.id);
    const notable = summaries.filter(
      (summary) => concernsWatchers(summary) || summary.mentioned.length > 0,
    );
    news.push(...notable);
    if (notable.length > 0) watched.push(othersWatch(kind, notable, author.id ?? 0));
  }
  const links = linkNewsIn(entries);
  if (imported || (news.length === 0 && links.length === 0)) return;
  if (links.length > 0) watched.push(othersWatch(COMMENT, links, author.id ?? 0));
  const changed = news.flatMap(({ ticketId, changed }) => (changed && ticketId) || []);
  if (changed.length > 0) watched.push(blocksAny(changed));
  const job = { actorId: author.id, news, ...(links.length > 0 && { links }) };
  await enqueue(tx, "notify", job, { onlyIf: or(...watched) });
};

/**
 * Whether anyone but the actor may need a notification. Whoever is assigned or mentioned has a row
 * by now, even if that row says that they have stopped watching.
 */
function othersWatch({ thread }: MessageKind, places: PlaceColumns[], actorId: number): SQL {
  const { watchers, threadId } = WATCHABLE[thread.type];
  const ids = places.map((place) => placeOf(place).threadId);
  return sql`(exists (select from ${watchers}
      where ${isAmong(threadId, ids)} and ${watchers.userId} <> ${actorId})
    or exists (select from ${projectWatchers} join ${thread.table} on ${thread.table.projectId} = ${projectWatchers.projectId}
      where ${isAmong(thread.table.id, ids)} and ${projectWatchers.watching} and ${projectWatchers.userId} <> ${actorId}))`;
}

/** Closing such a ticket may be news to the assignee of another, whoever watches this one. */
function blocksAny(ticketIds: number[]): SQL {
  return sql`exists (select from ${ticketRelations}
    where ${isAmong(ticketRelations.fromId, ticketIds)} and ${ticketRelations.kind} = 'blocks')`;
}
