import { and } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { files, projects, tickets } from "@/db/schema";
import { Forbidden, Invalid } from "@/lib/platform/errors";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import {
  type Actor,
  projectVisibleTo,
  ticketSharedWith,
  ticketVisibleTo,
  uploadOf,
} from "@/lib/core/permissions";
import { currentLimits } from "./current-limits";
import { type Arrivals, type Run, receive } from "./receive";

/** Stores files that wait for a ticket or a comment to take them, by `fileIds`. */
export async function uploadFiles(actor: Actor, arrivals: Arrivals, run?: Run): Promise<number[]> {
  await authorizeUploading(actor);
  await checkWaiting(db(), actor, 1);
  return receive(
    actor,
    arrivals,
    async (tx, ids) => {
      await advisoryLock(tx, `uploads of ${actor.id}`);
      await checkWaiting(tx, actor, 0);
      return ids;
    },
    run,
  );
}

// With open sign-up, a stranger could otherwise fill the disk.
async function authorizeUploading(actor: Actor): Promise<void> {
  if (actor.admin || (await db().$count(projects, projectVisibleTo(actor))) > 0) return;
  if ((await db().$count(tickets, and(ticketSharedWith(actor), ticketVisibleTo(actor)))) > 0)
    return;
  throw new Forbidden("You cannot upload files until you have access to a project or a ticket.");
}

async function checkWaiting(database: Database, actor: Actor, coming: number): Promise<void> {
  const most = Math.max(100, 5 * currentLimits().count);
  if ((await database.$count(files, uploadOf(actor))) + coming <= most) return;
  throw new Invalid({
    file: [`can't be uploaded: the limit is ${most} uploads that are not attached to anything yet`],
  });
}
