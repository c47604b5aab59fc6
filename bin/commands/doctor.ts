import { Command } from "commander";
import { counted } from "@/lib/platform/text/humanize";
import { connectDatabase } from "../database";

export const doctorCommand: Command = new Command("doctor")
  .description("check the settings, database, storage, mail and job queue, without migrating")
  .action(async () => {
    const { examine } = await import("../doctor/examine");
    let failures = 0;
    for await (const { level, name, text } of examine(connectDatabase)) {
      console.log(`${level.padEnd(7)}  ${name.padEnd(12)}  ${text}`);
      if (level === "failed") failures++;
    }
    if (failures > 0) throw new Error(`${counted(failures, "check")} failed.`);
  });
