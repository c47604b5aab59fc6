import { and, eq, ne, or, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { statement } from "@/db/statement";
import { isActive } from "@/lib/accounts/users/records";
import { RECORD_RULES, eachUser, mayKnowOfCommentAt, seesInternal } from "@/lib/core/permissions";
import { MESSAGES_IN, columnsOf, perThreadType, placeOf } from "@/lib/tracker/messages/threads";
import {
  type EntrySummary,
  concernsWatchers,
  isPublication,
} from "@/lib/tracker/watchers/entry-summaries";
import type { LinkNews } from "@/lib/tracker/watchers/link-news";
import { watches } from "@/lib/tracker/watchers/queries";
import { dueForLinks } from "./new-links";
import { type Due, storeAll } from "./store";
import { dueForUnblocked } from "./unblocked";
import { wantsMail } from "./wants-mail";

interface Job {
  actorId: number | null;
  /** Queued jobs are stored under this key, so it keeps its name. */
  news: EntrySummary[];
  links?: LinkNews[];
}

/**
 * A background task that turns one action's entries into a notification for each watcher of each
 * thread, and into at most one mail for each person. The tickets that the action has unblocked are news
 * of another kind, so their assignees get a mail for those.
 */
export async function notify({ actorId, news: summaries, links = [] }: Job): Promise<void> {
  const all: Due[][] = [];
  for (const summary of summaries) all.push(await dueFor(summary, actorId));
  const due = all.flat();
  await storeAll([...due, ...(await dueForLinks(links, actorId, due))]);

  const changes = summaries.filter(({ changed, created }) => changed && !created);
  await storeAll(await dueForUnblocked(changes.map(({ entryId }) => entryId)));
}

/** Someone who has stopped watching still finds a mention or an assignment in the app's inbox. */
async function dueFor(summary: EntrySummary, actorId: number | null): Promise<Due[]> {
  const { entryId, commentId = null, changed, mentioned, assigneeId } = summary;
  const { type, threadId } = placeOf(summary);
  const named = assigneeId ? [...mentioned, assigneeId] : mentioned;
  const audience = await readAudience[type]({
    threadId,
    entryId,
    commentId,
    changed,
    named: idList(named),
    actorId: actorId ?? 0,
    forAll: concernsWatchers(summary),
    published: isPublication(summary),
  });
  return audience.map(({ user, watching, knows }) => ({
    ...columnsOf(placeOf(knows ? summary : { ...summary, commentId: null })),
    userId: user.id,
    entryId,
    changed,
    mentioned: knows && mentioned.includes(user.id),
    email: watching && wantsMail(user, named.includes(user.id)) ? user.email! : undefined,
  }));
}

const readAudience = perThreadType((type) =>
  statement(() => {
    const { placeholder } = sql;
    const { table } = MESSAGES_IN[type].thread;
    const watching = watches(type, placeholder("threadId"), placeholder("entryId"));
    // Someone outside a comment's audience is still notified of the changes that came with it.
    const known = mayKnowOfCommentAt(
      eachUser,
      sql`${placeholder("commentId")}`,
      sql`${placeholder("entryId")}`,
    )!;
    // The team has already been told of a note that is now made public.
    const isNews =
      type === "ticket"
        ? sql`not (${placeholder("published")} and ${seesInternal(eachUser)})`
        : undefined;
    return db()
      .select({ user: users, watching: sql<boolean>`${watching}`, knows: sql<boolean>`${known}` })
      .from(users)
      .innerJoin(table, eq(table.id, placeholder("threadId")))
      .where(
        and(
          or(
            isAmong(users.id, placeholder("named")),
            sql`${placeholder("forAll")} and ${watching}`,
          ),
          ne(users.id, placeholder("actorId")),
          isActive,
          RECORD_RULES[type].visibleTo(eachUser),
          or(sql`${placeholder("changed")}`, known),
          isNews,
        ),
      );
  }),
);
