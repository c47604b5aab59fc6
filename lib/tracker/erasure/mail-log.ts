import { type SQL, and, eq, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { heldMails, incomingMails, posts, tickets, topics, users } from "@/db/schema";
import { type Pattern, mayHold } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";

interface Reach {
  email: string;
  projectIds: number[];
  ownTicketIds: number[];
  heldIds: number[];
}

const { id, ticketId, postId, fingerprint, sender, subject, original, refusal } = incomingMails;

/** A refused mail belongs to no project, and only site admins read of it. */
const IS_UNPLACED = sql`(${ticketId} is null and ${postId} is null and not ${heldAs()})`;

/** Whether the log has the address, as far as the actor may learn that. It may be in a Cc alone. */
export async function isLogged(
  db: Database,
  actor: Actor,
  reach: Reach,
  address: Pattern,
): Promise<boolean> {
  const known = actor.admin ? undefined : sql`not ${IS_UNPLACED}`;
  return (await db.$count(incomingMails, and(holding(reach, address), known))) > 0;
}

/** The fingerprints stay, which are hashes, so that a repeated delivery does not bring a mail back. */
export async function eraseFromLog(tx: Database, reach: Reach, address: Pattern): Promise<void> {
  const rows = await tx
    .select({ id, sender, refusal })
    .from(incomingMails)
    .where(holding(reach, address));
  for (const row of rows) {
    await tx
      .update(incomingMails)
      .set({
        sender: address.redact(row.sender),
        refusal: row.refusal && address.redact(row.refusal),
        subject: null,
        original: null,
      })
      .where(eq(id, row.id));
  }
}

function holding({ email, projectIds, ownTicketIds, heldIds }: Reach, address: Pattern): SQL {
  const inReach = or(
    sql`exists (select from ${tickets} where ${tickets.id} = ${ticketId}
      and ${isAmong(tickets.projectId, projectIds)})`,
    sql`exists (select from ${posts} join ${topics} on ${topics.id} = ${posts.topicId}
      where ${posts.id} = ${postId} and ${isAmong(topics.projectId, projectIds)})`,
    heldAs(isAmong(heldMails.projectId, projectIds)),
    IS_UNPLACED,
  );
  // What an account with the address has sent elsewhere is that account's.
  const isNotAnAccounts = or(
    sql`${sender} <> ${email}`,
    isAmong(ticketId, ownTicketIds),
    sql`not exists (select from ${users} where ${users.email} = ${email})`,
  );
  const text = sql`concat_ws(' ', ${sender}, ${subject}, ${refusal}, encode(${original}, 'escape'))`;
  // An original cannot be edited, so it must not be dropped for a longer address that contains this one.
  const whole = { ...address, clue: `(^|[^a-z0-9._+-])${address.clue}(?![a-z0-9]|[.-][a-z0-9])` };
  return or(
    heldAs(isAmong(heldMails.id, heldIds)),
    and(inReach, isNotAnAccounts, mayHold(text, whole)),
  )!;
}

function heldAs(which?: SQL): SQL {
  return sql`exists (select from ${heldMails} where ${and(eq(heldMails.fingerprint, fingerprint), which)})`;
}
