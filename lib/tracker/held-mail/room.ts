import { and, count, eq, inArray, ne, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { heldMails } from "@/db/schema";
import { Unavailable } from "@/lib/platform/errors";

/** How much one project holds at most, discarded mail included. */
export const ROOM = { mails: 10_000, bytes: 1024 ** 3 };

/** The mail server keeps the mail and tries again, so nothing is lost. */
export class NoRoom extends Unavailable {
  constructor() {
    super("The help desk cannot take this until its team has reviewed its held mail.");
  }
}

/** Deletes discarded mail, the oldest first, until `size` fits. Mail that waits is never deleted. */
export async function makeRoom(tx: Database, projectId: number, size: number): Promise<void> {
  const inProject = eq(heldMails.projectId, projectId);
  for (;;) {
    const [used] = await tx
      .select({ mails: count(), bytes: sql`coalesce(sum(${heldMails.size}), 0)`.mapWith(Number) })
      .from(heldMails)
      .where(and(inProject, ne(heldMails.status, "released")));
    if (used!.mails < ROOM.mails && used!.bytes + size <= ROOM.bytes) return;

    const oldest = tx
      .select({ id: heldMails.id })
      .from(heldMails)
      .where(and(inProject, eq(heldMails.status, "discarded")))
      .orderBy(heldMails.id)
      .limit(50);
    const deleted = await tx
      .delete(heldMails)
      .where(and(inArray(heldMails.id, oldest), eq(heldMails.status, "discarded")))
      .returning({ id: heldMails.id });
    if (deleted.length === 0) throw new NoRoom();
  }
}
