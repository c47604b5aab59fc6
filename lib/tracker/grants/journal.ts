import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Grant, grants, groups, projects, tickets, users } from "@/db/schema";
import { groupJournal } from "@/lib/accounts/groups/journal";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

export const grantJournal = defineJournal(grants, {
  type: "grant",
  lineReaders: "admins",
  identifier: {
    parts: async (grant, db) => ({
      action: grant.action,
      thing: await thingName(db, grant),
      holder: await holderName(db, grant),
    }),
    format: ({ action, thing, holder }) => `${action} on ${thing ?? "all projects"} for ${holder}`,
  },
  attributes: ["action", "thingType", "thingId", "expiresAt"],
  references: { user: userJournal, group: groupJournal },
  labels: {
    action: "Permission",
    thingType: "Scope",
    thingId: "Project or ticket number",
    expiresAt: "Expiry",
  },
  async project({ thingType, thingId }, db) {
    if (thingType === "project") return thingId;
    const [ticket] = await db
      .select({ projectId: tickets.projectId })
      .from(tickets)
      .where(eq(tickets.id, thingId!));
    return ticket?.projectId ?? null;
  },
});

/** Null for a grant on all projects. */
async function thingName(db: Database, { thingType, thingId }: Grant): Promise<string | null> {
  if (thingId === null) return null;
  // A ticket is named by its number, because its title would be one more copy for an erasure to reach.
  if (thingType === "ticket") return `#${thingId}`;
  return nameOf(db, projects, thingId);
}

function holderName(db: Database, { userId, groupId }: Grant): Promise<string> {
  return userId ? nameOf(db, users, userId) : nameOf(db, groups, groupId!);
}

async function nameOf(
  db: Database,
  table: typeof users | typeof groups | typeof projects,
  id: number,
): Promise<string> {
  const [row] = await db.select({ name: table.name }).from(table).where(eq(table.id, id));
  return row?.name ?? `#${id}`;
}
