import { and, eq, gt, isNotNull, isNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { heldMails, projects, users } from "@/db/schema";
import { eachUser, projectVisibleTo } from "@/lib/core/permissions";
import { queueMail } from "@/lib/platform/mail/queue";
import { daysAgo } from "@/lib/platform/time/days-ago";

const REMINDER_DAYS = 7;

/**
 * Tells a project's admins that mail is waiting, and returns whether it did. They hear of no more
 * until the mail that they were told of has been reviewed, or has waited for a week.
 */
export async function announceHeld(tx: Database, projectId: number): Promise<boolean> {
  const isKnown = and(
    eq(heldMails.projectId, projectId),
    eq(heldMails.status, "waiting"),
    eq(heldMails.announced, true),
    gt(heldMails.createdAt, daysAgo(REMINDER_DAYS)),
  );
  if ((await tx.$count(heldMails, isKnown)) > 0) return false;

  const holders = (viewer: typeof eachUser): Promise<{ id: number; email: string }[]> =>
    tx
      .select({ id: users.id, email: sql<string>`${users.email}` })
      .from(users)
      .innerJoin(projects, and(eq(projects.id, projectId), projectVisibleTo(viewer, "manage")))
      .where(
        and(
          isNull(users.archivedAt),
          isNotNull(users.email),
          sql`(${users.verified} or ${users.vouched})`,
        ),
      );
  // Site admins hear of it only where the project has no admin of its own.
  const own = await holders({ id: users.id, admin: false });
  for (const { id: userId, email } of own.length > 0 ? own : await holders(eachUser))
    await queueMail(tx, { email, userId }, "held mail", { projectId, userId });
  return true;
}
