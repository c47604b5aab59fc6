import { ticketWatchers } from "@/db/schema";
import { enqueue } from "@/lib/jobs/enqueue";
import type { Listener } from "@/lib/journal";
import { concernsWatchers, happeningsIn } from "./happenings";

/**
 * Whoever files a ticket, comments on it, is assigned to it or is mentioned in it starts to watch it.
 * One job then tells the watchers, so a change costs the same however many there are.
 */
export const involveWatchers: Listener = async (tx, entries, author) => {
  const imported = author.via === "import";
  const happenings = await happeningsIn(tx, entries, { mentions: !imported });

  const watchers = happenings.flatMap(({ entryId, ticketId, created, posted, ...others }) =>
    [(created || posted) && author.id, others.assigneeId, ...others.mentioned]
      .filter((userId) => typeof userId === "number")
      .map((userId) => ({ ticketId, userId, since: entryId })),
  );
  if (watchers.length > 0) await tx.insert(ticketWatchers).values(watchers).onConflictDoNothing();

  const news = happenings.filter((it) => concernsWatchers(it) || it.mentioned.length > 0);
  if (news.length > 0 && !imported) await enqueue(tx, "notify", { actorId: author.id, news });
};
