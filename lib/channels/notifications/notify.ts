import { and, eq, ne, or, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { type Database, db } from "@/db/client";
import { notifications, tickets, users } from "@/db/schema";
import { statement } from "@/db/statement";
import { isActive } from "@/lib/accounts/users/records";
import { eachUser, mayKnowOfComment, ticketVisibleTo } from "@/lib/core/permissions";
import { queueMail } from "@/lib/platform/mail/queue";
import { type EntrySummary, concernsWatchers } from "@/lib/tracker/watchers/entry-summaries";
import { watches } from "@/lib/tracker/watchers/queries";
import { wantsMail } from "./wants-mail";

interface Job {
  actorId: number | null;
  /** Queued jobs are stored under this key, so it keeps its name. */
  news: EntrySummary[];
}

const RECIPIENTS_AT_ONCE = 1000;

/**
 * A background task that turns one action's entries into a notification for each watcher of each
 * ticket.
 */
export async function notify({ actorId, news: summaries }: Job): Promise<void> {
  for (const summary of summaries) {
    const recipients = await audienceOf(summary, actorId);
    for (let start = 0; start < recipients.length; start += RECIPIENTS_AT_ONCE) {
      const chunk = recipients.slice(start, start + RECIPIENTS_AT_ONCE);
      // Without mail there is only one statement, which needs no transaction.
      if (!chunk.some((recipient) => getsMail(recipient, summary)))
        await storeAndMail(db(), summary, chunk);
      else await db().transaction((tx) => storeAndMail(tx, summary, chunk));
    }
  }
}

type Recipient = { user: typeof users.$inferSelect; watching: boolean };

/** Someone who has stopped watching still finds a mention or an assignment in the app's inbox. */
function audienceOf(summary: EntrySummary, actorId: number | null): Promise<Recipient[]> {
  const { ticketId, entryId, commentId, changed } = summary;
  const named = idList(mentionedOrAssigned(summary));
  return readAudience({
    ticketId,
    entryId,
    commentId,
    changed,
    named,
    actorId: actorId ?? 0,
    forAll: concernsWatchers(summary),
  });
}

const readAudience = statement(() => {
  const { placeholder } = sql;
  const watching = watches(placeholder("ticketId"), placeholder("entryId"));
  // Someone outside a comment's audience is still notified of the changes that came with it.
  const known = mayKnowOfComment(eachUser, sql`${placeholder("commentId")}`);
  return db()
    .select({ user: users, watching: sql<boolean>`${watching}` })
    .from(users)
    .innerJoin(tickets, eq(tickets.id, placeholder("ticketId")))
    .where(
      and(
        or(isAmong(users.id, placeholder("named")), sql`${placeholder("forAll")} and ${watching}`),
        ne(users.id, placeholder("actorId")),
        isActive,
        ticketVisibleTo(eachUser),
        known && or(sql`${placeholder("changed")}`, known),
      ),
    );
});

async function storeAndMail(
  tx: Database,
  summary: EntrySummary,
  recipients: Recipient[],
): Promise<void> {
  const { entryId, ticketId, commentId, changed, mentioned } = summary;
  const common = { entryId, ticketId, commentId, changed };
  // When the job runs a second time, nothing is inserted and so nothing is sent.
  const added = await tx
    .insert(notifications)
    .values(
      recipients.map(({ user }) => ({
        ...common,
        userId: user.id,
        mentioned: mentioned.includes(user.id),
      })),
    )
    .onConflictDoNothing()
    .returning();

  for (const { id, userId } of added) {
    const recipient = recipients.find(({ user }) => user.id === userId)!;
    if (!getsMail(recipient, summary)) continue;
    await queueMail(tx, { email: recipient.user.email!, userId }, "notification", {
      notificationId: id,
    });
  }
}

function getsMail({ user, watching }: Recipient, summary: EntrySummary): boolean {
  return watching && wantsMail(user, mentionedOrAssigned(summary).includes(user.id));
}

function mentionedOrAssigned({ mentioned, assigneeId }: EntrySummary): number[] {
  return assigneeId ? [...mentioned, assigneeId] : mentioned;
}
