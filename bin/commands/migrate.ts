import { Command } from "commander";
import { counted } from "@/lib/platform/text/humanize";
import { openDatabase } from "../database";

export const migrateCommand: Command = new Command("migrate")
  .description("bring the database up to date, without serving")
  .action(async () => {
    const { migrations } = await openDatabase();
    if (migrations > 0) console.log(`Applied ${counted(migrations, "migration")}.`);
    console.log("The database is up to date.");
  });
