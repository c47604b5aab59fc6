import { and, eq, ne, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets, users } from "@/db/schema";
import { statement } from "@/db/statement";
import { isActive } from "@/lib/accounts/users/records";
import { eachUser, otherEndVisibleTo, ticketVisibleTo } from "@/lib/core/permissions";
import type { LinkNews } from "@/lib/tracker/watchers/link-news";
import { watches } from "@/lib/tracker/watchers/queries";
import type { Due } from "./store";
import { wantsMail } from "./wants-mail";

/**
 * The notifications of new links, for the watchers who see both ends. Whoever hears of either end from
 * the same action, by `others` or by an earlier link, is not told again.
 */
export async function dueForLinks(
  links: LinkNews[],
  actorId: number | null,
  others: Due[],
): Promise<Due[]> {
  const told = new Set(others.map(({ userId, ticketId }) => `${userId} ${ticketId}`));
  const due: Due[] = [];
  for (const link of links) {
    for (const { user } of await readWatchers({ ...link, actorId: actorId ?? 0 })) {
      const [here, there] = [link.ticketId, link.linkedTicketId].map((id) => `${user.id} ${id}`);
      if (told.has(here!) || told.has(there!)) continue;
      told.add(here!);
      const email = wantsMail(user, false) ? user.email! : undefined;
      due.push({ ...link, userId: user.id, changed: false, mentioned: false, email });
    }
  }
  return due;
}

const readWatchers = statement(() => {
  const { placeholder } = sql;
  return db()
    .select({ user: users })
    .from(users)
    .innerJoin(tickets, eq(tickets.id, placeholder("ticketId")))
    .where(
      and(
        watches("ticket", placeholder("ticketId"), placeholder("entryId")),
        ne(users.id, placeholder("actorId")),
        isActive,
        ticketVisibleTo(eachUser),
        otherEndVisibleTo(eachUser, sql`${placeholder("linkedTicketId")}`),
      ),
    );
});
