import { type Database, db } from "@/db/client";
import { notifications } from "@/db/schema";
import { queueMail } from "@/lib/platform/mail/queue";

type Row = typeof notifications.$inferInsert;

/** A notification that is due, and the address if it is due by mail too. */
export type Due = Row & { email: string | undefined };

const ROWS_AT_ONCE = 1000;

/** Stores those of these notifications that are new, and queues at most one mail for each person. */
export async function storeAll(due: Due[]): Promise<void> {
  // A person's notifications are stored together, so that a crash cannot split their mail in two.
  const people = byPerson(due);
  const most = people.reduce((length, own) => Math.max(length, own.length), 1);
  const peopleAtOnce = Math.ceil(ROWS_AT_ONCE / most);
  for (let start = 0; start < people.length; start += peopleAtOnce) {
    const chunk = people.slice(start, start + peopleAtOnce).flat();
    // Without mail there is only one statement, which needs no transaction.
    if (chunk.length <= ROWS_AT_ONCE && !chunk.some(({ email }) => email))
      await storeAndMail(db(), chunk);
    else await db().transaction((tx) => storeAndMail(tx, chunk));
  }
}

/** Like `storeAll`, in the caller's transaction. */
export async function storeAndMail(tx: Database, due: Due[]): Promise<void> {
  const added = [];
  for (let start = 0; start < due.length; start += ROWS_AT_ONCE) {
    const rows = due.slice(start, start + ROWS_AT_ONCE).map(({ email, ...row }) => row);
    // When the job runs a second time, nothing is inserted and so nothing is sent.
    added.push(...(await tx.insert(notifications).values(rows).onConflictDoNothing().returning()));
  }

  const emails = new Map(due.map((one) => [keyOf(one), one.email]));
  const mailed = added.flatMap((row) => {
    const email = emails.get(keyOf(row));
    return email ? { id: row.id, userId: row.userId, email } : [];
  });
  for (const own of byPerson(mailed)) {
    const { id, ...to } = own[0]!;
    if (own.length === 1) await queueMail(tx, to, "notification", { notificationId: id });
    else await queueMail(tx, to, "bulk change", { notificationIds: own.map((one) => one.id) });
  }
}

function keyOf({ userId, entryId, ticketId }: Row): string {
  return `${userId} ${entryId} ${ticketId ?? ""}`;
}

function byPerson<One extends { userId: number }>(rows: One[]): One[][] {
  const groups = new Map<number, One[]>(rows.map(({ userId }) => [userId, []]));
  for (const row of rows) groups.get(row.userId)!.push(row);
  return [...groups.values()];
}
