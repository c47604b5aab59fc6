import { type Database, db } from "@/db/client";
import type { Actor } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { changeFiles } from "./attach";
import { PARENTS, type ParentRef } from "./parents";
import { type IncomingFiles, type VerbRunner, receiveFiles } from "./receive";

/** Uploads files and attaches them to a ticket, a comment or a post in one step. */
export async function addFiles(
  actor: Actor,
  to: ParentRef<Id>,
  incoming: IncomingFiles,
  runVerb?: VerbRunner,
): Promise<number[]> {
  const lockAndAuthorize = async (database: Database): Promise<ParentRef> => {
    const parent = await PARENTS[to.type].lock(database, actor, to.id);
    await parent.authorizeAdding();
    return { type: to.type, id: parent.id };
  };

  // Authorize before reading any bytes, and again afterwards: the actor may lose the right during a
  // long upload.
  await lockAndAuthorize(db());
  return receiveFiles(
    actor,
    incoming,
    async (tx, fileIds) => {
      await changeFiles(tx, actor, await lockAndAuthorize(tx), { fileIds }, "files");
      return fileIds;
    },
    runVerb,
  );
}
