import { Command } from "commander";
import { openDatabase } from "../database";

export const migrateCommand: Command = new Command("migrate")
  .description("bring the database up to date, without serving")
  .action(async () => {
    const { migrations } = await openDatabase();
    if (migrations > 0) console.log(`Applied ${migrations} migration${migrations > 1 ? "s" : ""}.`);
    console.log("The database is up to date.");
  });
