// Imports made-up Jira exports through the command line, each into a fresh installation.
// Usage: npm run bench:import [-- 10000 100000]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { MB } from "@/lib/tracker/files/limits";
import { TICKETEE, environmentWith } from "./command";
import { writeJiraExport } from "./jira-export";

// Preloaded into the command's process, because only that process can report its resource usage.
const REPORT = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20_000, 100_000];
console.table(sizes.flatMap(importAndExport));

function importAndExport(tickets: number): object[] {
  const folder = mkdtempSync(path.join(tmpdir(), "ticketee-bench-"));
  try {
    const file = path.join(folder, "jira.csv");
    writeJiraExport(file, tickets);
    run(folder, ["demo"]);
    const imported = {
      tickets,
      "file, MB": Math.round(statSync(file).size / MB),
      step: "import",
      ...run(folder, ["import", file, "--project", "1"]),
    };
    const exported = ["csv", "json"].map((format) => ({
      tickets,
      step: `export ${format}`,
      ...run(folder, ["export", "--project", "1", "--format", format]),
    }));
    return [imported, ...exported];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function run(folder: string, args: string[]): Record<string, number> {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", REPORT, TICKETEE, ...args], {
    cwd: folder,
    env: environmentWith({ DATA_DIR: path.join(folder, "data") }),
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  if (status !== 0) throw new Error(`ticketee ${args[0]} failed.`);
  const used = JSON.parse(String(output[3])) as NodeJS.ResourceUsage;
  return {
    seconds: Math.round((performance.now() - start) / 100) / 10,
    "CPU seconds": Math.round((used.userCPUTime + used.systemCPUTime) / 1e5) / 10,
    "peak MB": Math.round(used.maxRSS / 1024),
  };
}
