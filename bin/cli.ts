import { existsSync } from "node:fs";
import { Command } from "commander";
import { registerListeners } from "@/lib/wiring/listeners";
import { backupCommand } from "./commands/backup";
import { demoCommand } from "./commands/demo";
import { doctorCommand } from "./commands/doctor";
import { exportCommand } from "./commands/export";
import { importCommand } from "./commands/import";
import { mailCommand } from "./commands/mail";
import { migrateCommand } from "./commands/migrate";
import { restoreCommand } from "./commands/restore";
import { startCommand } from "./commands/start";
import { tokenCommand } from "./commands/token";
import { userCommand } from "./commands/user";
import { exit, exitOnSignals, fail } from "./lifecycle";

const program = new Command("ticketee")
  .description("A self-hosted ticket tracker. Settings come from the environment or .env.")
  .addCommand(startCommand)
  .addCommand(migrateCommand)
  .addCommand(doctorCommand)
  .addCommand(userCommand)
  .addCommand(mailCommand)
  .addCommand(tokenCommand)
  .addCommand(importCommand)
  .addCommand(exportCommand)
  .addCommand(backupCommand)
  .addCommand(restoreCommand)
  .addCommand(demoCommand);

registerListeners();
exitOnSignals();
try {
  if (existsSync(".env")) process.loadEnvFile();
  await program.parseAsync();
  await exit(0);
} catch (error) {
  await fail(error);
}
