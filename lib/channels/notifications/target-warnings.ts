import { type SQL, and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { type User, tickets, users } from "@/db/schema";
import { isActive } from "@/lib/accounts/users/records";
import { mutation } from "@/lib/core/mutation";
import { eachUser, inProjectOf, system, ticketVisibleTo } from "@/lib/core/permissions";
import { recordWarnings, ticketsToWarnOf } from "@/lib/tracker/targets/warnings";
import { adminsWhere } from "@/lib/tracker/watchers/new-admins";
import { storeAndMail } from "./store";
import { wantsMail } from "./wants-mail";

/** A background task that sends the warnings of response targets that are due by now. */
export async function warnOfTargets(now = new Date()): Promise<void> {
  for (;;) {
    const ticketIds = await ticketsToWarnOf(now);
    if (ticketIds.length === 0) return;
    await sendWarnings(system, ticketIds, now);
  }
}

/** A warning and its notifications commit together, so a retry sends none twice and loses none. */
const sendWarnings = mutation(async (tx, _actor, ticketIds: number[], now: Date) => {
  const warnings = await recordWarnings(tx, ticketIds, now);
  const audience = await audienceOf(
    tx,
    warnings.map(({ ticketId }) => ticketId),
  );
  const due = warnings.flatMap((warning) =>
    (audience.get(warning.ticketId) ?? []).map((user) => ({
      ...warning,
      userId: user.id,
      changed: false,
      mentioned: false,
      email: wantsMail(user, true) ? user.email! : undefined,
    })),
  );
  await storeAndMail(tx, due);
});

/** Conditions on `users` and `tickets`. The first that fits anyone says who hears of a ticket. */
const RESPONSIBLE: SQL[] = [
  eq(users.id, tickets.assigneeId),
  sql`(${tickets.projectId}, ${users.id}) in (${adminsWhere(sql`true`)})`,
  // A site admin who makes a project gets no grant on it.
  eq(users.admin, true),
];

async function audienceOf(tx: Database, ticketIds: number[]): Promise<Map<number, User[]>> {
  const audience = new Map<number, User[]>();
  for (const responsible of RESPONSIBLE) {
    const rest = ticketIds.filter((id) => !audience.has(id));
    if (rest.length === 0) break;
    const seesTarget = and(ticketVisibleTo(eachUser), inProjectOf(tickets.projectId, eachUser));
    const rows = await tx
      .select({ ticketId: tickets.id, user: users })
      .from(tickets)
      .innerJoin(users, responsible)
      // The rule is slow, so it is asked last.
      .where(
        and(
          isAmong(tickets.id, rest),
          isActive,
          sql`case when ${responsible} then ${seesTarget} end`,
        ),
      );
    for (const { ticketId, user } of rows)
      audience.set(ticketId, [...(audience.get(ticketId) ?? []), user]);
  }
  return audience;
}
