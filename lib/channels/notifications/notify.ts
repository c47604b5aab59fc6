import { and, eq, ne, or, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { type Database, db } from "@/db/client";
import { notifications, tickets, users } from "@/db/schema";
import { statement } from "@/db/statement";
import { queueMail } from "@/lib/platform/mail/queue";
import { eachUser, mayKnowOfComment, ticketVisibleTo } from "@/lib/core/permissions";
import { isActive } from "@/lib/accounts/users/records";
import { type Happening, concernsWatchers } from "@/lib/tracker/watchers/entry-summaries";
import { watches } from "@/lib/tracker/watchers/queries";
import { wantsMail } from "./wants-mail";

interface Job {
  actorId: number | null;
  news: Happening[];
}

const AT_ONCE = 1000;

/** A task: turns what one action did into one notification for each watcher of each ticket. */
export async function notify({ actorId, news }: Job): Promise<void> {
  for (const happening of news) {
    const people = await audienceOf(happening, actorId);
    for (let start = 0; start < people.length; start += AT_ONCE) {
      const some = people.slice(start, start + AT_ONCE);
      // Without mail it is one statement.
      if (!some.some((told) => getsMail(told, happening))) await tell(db(), happening, some);
      else await db().transaction((tx) => tell(tx, happening, some));
    }
  }
}

type Told = { user: typeof users.$inferSelect; watching: boolean };

/** Someone who has stopped watching still finds a mention or an assignment in the app's inbox. */
function audienceOf(happening: Happening, actorId: number | null): Promise<Told[]> {
  const { ticketId, entryId, commentId, changed } = happening;
  const named = idList(singledOut(happening));
  return readAudience({
    ticketId,
    entryId,
    commentId,
    changed,
    named,
    actorId: actorId ?? 0,
    forAll: concernsWatchers(happening),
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

async function tell(tx: Database, happening: Happening, people: Told[]): Promise<void> {
  const { entryId, ticketId, commentId, changed, mentioned } = happening;
  const common = { entryId, ticketId, commentId, changed };
  // When the job runs a second time, nothing is inserted and so nothing is sent.
  const added = await tx
    .insert(notifications)
    .values(
      people.map(({ user }) => ({
        ...common,
        userId: user.id,
        mentioned: mentioned.includes(user.id),
      })),
    )
    .onConflictDoNothing()
    .returning();

  for (const { id, userId } of added) {
    const told = people.find(({ user }) => user.id === userId)!;
    if (!getsMail(told, happening)) continue;
    await queueMail(tx, { email: told.user.email!, userId }, "notification", {
      notificationId: id,
    });
  }
}

function getsMail({ user, watching }: Told, happening: Happening): boolean {
  return watching && wantsMail(user, singledOut(happening).includes(user.id));
}

function singledOut({ mentioned, assigneeId }: Happening): number[] {
  return assigneeId ? [...mentioned, assigneeId] : mentioned;
}
