import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { heldMails } from "@/db/schema";
import { type Actor, heldMailVisibleTo } from "@/lib/core/permissions";

/** How many mails wait for review. It is 0 for anyone outside the team. */
export function countHeld(actor: Actor, projectId: number): Promise<number> {
  const waiting = and(eq(heldMails.projectId, projectId), eq(heldMails.status, "waiting"));
  return db().$count(heldMails, and(waiting, heldMailVisibleTo(actor)));
}
