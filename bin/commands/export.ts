import { pipeline } from "node:stream/promises";
import { Command, Option } from "commander";
import { system } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { openDatabase } from "../database";

type Flags = { project: string; format: "csv" | "json"; search?: string };

export const exportCommand: Command = new Command("export")
  .description("write a project's tickets to standard output")
  .requiredOption("--project <id>", "the project's number")
  .addOption(
    new Option("--format <format>", "json has comments and history too")
      .choices(["csv", "json"])
      .default("csv"),
  )
  .option("--search <query>", "only the tickets that this finds (default: all)")
  .action(async ({ project, format, search }: Flags) => {
    const { exportCsv } = await import("@/lib/channels/export/csv");
    const { exportJson } = await import("@/lib/channels/export/json");
    await openDatabase();
    const { text } = await (format === "csv"
      ? exportCsv(system, { projectId: toId(project), search })
      : exportJson(system, project, search));
    await pipeline(text, process.stdout, { end: false });
  });
