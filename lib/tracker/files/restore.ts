import { mutation } from "@/lib/core/mutation";
import { fileRestorableBy } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { checkFileLimit, lockFileToChange } from "./records";

export const restoreFile = mutation(async (tx, actor, fileId: Id) => {
  const { file, parent, journal } = await lockFileToChange(
    tx,
    actor,
    fileId,
    fileRestorableBy(actor),
  );
  await checkFileLimit(tx, parent, [file.name], "files");
  await tx.journal.update(journal, file.id, { deletedAt: null });
  return { id: file.id };
});
