import { type Database, db } from "@/db/client";
import type { Id } from "@/lib/platform/input/ids";
import type { Actor } from "@/lib/core/permissions";
import { changeFiles } from "./attach";
import { PARENTS, type ParentRef } from "./parents";
import { type Arrivals, type Run, receive } from "./receive";

/** Uploads and attaches in one step. */
export async function addFiles(
  actor: Actor,
  to: ParentRef<Id>,
  arrivals: Arrivals,
  run?: Run,
): Promise<number[]> {
  const admit = async (database: Database): Promise<ParentRef> => {
    const parent = await PARENTS[to.type].lock(database, actor, to.id);
    await parent.authorizeAdding();
    return { type: to.type, id: parent.id };
  };

  // Once before a byte is read, and again after: an upload can outlast a right.
  await admit(db());
  return receive(
    actor,
    arrivals,
    async (tx, fileIds) => {
      await changeFiles(tx, actor, await admit(tx), { fileIds }, "files");
      return fileIds;
    },
    run,
  );
}
