import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type HeldMail, heldMails } from "@/db/schema";
import { type Actor, authorize, heldMailVisibleTo, requireRight } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

/** Those of the team who may edit tickets review held mail, and block senders. */
export async function authorizeReview(
  tx: Database,
  actor: Actor,
  projectId: number,
): Promise<void> {
  requireRight(await authorize(tx, actor, "view internal", { id: projectId }), "edit tickets");
}

/** Locks a mail that the actor may review, and that has not been released. */
export async function lockHeld(tx: Database, actor: Actor, id: Id): Promise<HeldMail> {
  const [mail] = await tx
    .select()
    .from(heldMails)
    .where(and(eq(heldMails.id, toId(id)), heldMailVisibleTo(actor)))
    .for("no key update");
  if (!mail) throw new NotFound("held mail");
  await authorizeReview(tx, actor, mail.projectId);
  if (mail.status === "released") throw new Conflict("This mail has been released already.");
  return mail;
}
