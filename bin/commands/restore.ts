import { Command } from "commander";
import { describeContents } from "@/lib/ops/backup/describe";
import { counted } from "@/lib/platform/text/humanize";
import { connectDatabase } from "../database";
import { exitSignal, finishBeforeExit } from "../lifecycle";

export const restoreCommand: Command = new Command("restore")
  .description("load a backup into an empty installation that is not running")
  .argument("<file>", "an archive from `ticketee backup`, of this release or an older one")
  .option("--check", "only check the archive; no database is needed", false)
  .action(async (file: string, { check }: { check: boolean }) => {
    const { checkArchive } = await import("@/lib/ops/backup/archive/read");
    // Check the archive before connecting, which may create the embedded database.
    const contents = await checkArchive(file, exitSignal);
    if (check) console.log(`${file} is sound: ${describeContents(contents)}.`);
    else await restoreFrom(file);

    const { missingFiles } = contents.checksums;
    if (missingFiles > 0) {
      console.error(`It lacks ${counted(missingFiles, "file")} that the store had already lost.`);
    }
  });

async function restoreFrom(file: string): Promise<void> {
  const { restore } = await import("@/lib/ops/backup/restore");
  // On a signal, the exit waits until the restore has been rolled back.
  const restored = await finishBeforeExit(restore(await connectDatabase(), file, exitSignal));
  console.log(`Restored ${describeContents(restored)}.`);
  if (restored.migrations > 0) console.log(`Applied ${counted(restored.migrations, "migration")}.`);
  for (const table of restored.skippedTables) {
    console.error(`The table ${JSON.stringify(table)} is not Ticketee's, and was left out.`);
  }
}
