import { and } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { files, projects, tickets } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import {
  type Actor,
  projectVisibleTo,
  ticketSharedWith,
  ticketVisibleTo,
  uploadOf,
} from "@/lib/core/permissions";
import { Forbidden, Invalid } from "@/lib/platform/errors";
import { currentLimits } from "./current-limits";
import { type IncomingFiles, type VerbRunner, receiveFiles } from "./receive";

/** Stores files as unattached uploads. A ticket, a comment or a post attaches them by `fileIds`. */
export async function uploadFiles(
  actor: Actor,
  incoming: IncomingFiles,
  runVerb?: VerbRunner,
): Promise<number[]> {
  await authorizeUploading(actor);
  await checkUnattachedLimit(db(), actor, 1);
  return receiveFiles(
    actor,
    incoming,
    async (tx, ids) => {
      await advisoryLock(tx, `uploads of ${actor.uploadKey ?? actor.id}`);
      await checkUnattachedLimit(tx, actor, 0);
      return ids;
    },
    runVerb,
  );
}

// Uploading needs access to a project or a ticket. With open sign-up, anyone could otherwise fill
// the disk. Whoever made an outsider's actor has checked their token, or the help desk's caps.
async function authorizeUploading(actor: Actor): Promise<void> {
  if (actor.uploadKey) return;
  if (actor.admin || (await db().$count(projects, projectVisibleTo(actor))) > 0) return;
  if ((await db().$count(tickets, and(ticketSharedWith(actor), ticketVisibleTo(actor)))) > 0)
    return;
  throw new Forbidden("You cannot upload files until you have access to a project or a ticket.");
}

async function checkUnattachedLimit(
  database: Database,
  actor: Actor,
  adding: number,
): Promise<void> {
  // The limit leaves room for at least five full forms.
  const limit = Math.max(100, 5 * currentLimits().count);
  if ((await database.$count(files, uploadOf(actor))) + adding <= limit) return;
  throw new Invalid({
    file: [
      `can't be uploaded: the limit is ${limit} uploads that are not attached to anything yet`,
    ],
  });
}
