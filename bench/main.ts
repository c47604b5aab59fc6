import { mkdtempSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { openDatabase } from "@/bin/database";
import { exit, exitOnSignals, fail, onExit } from "@/bin/lifecycle";
import { readAnswers } from "./answers";
import { customFields } from "./custom-fields";
import { desk } from "./desk";
import { MEMBER, prepareData } from "./load";
import { type Scenario, measure, percentile, warmUp } from "./measure";
import { otherSearches } from "./other-searches";
import { ourScenarios } from "./ours";
import { signInAs } from "./pages";
import { peerScenarios, startPeer } from "./peer";
import { planning } from "./planning";
import { type Results, heading, line, toJson } from "./report";
import { type Name, TARGETS, WRITES } from "./scenarios";
import { memoryMiB, scriptKiB, startServer } from "./server";
import { dailyPages, smallProject, tenthConfidential } from "./working-day";

interface Options {
  tickets: number;
  seconds: number;
  processes: number;
  peer: boolean;
  json?: string;
  data?: string;
  only?: string;
}

const options = new Command("npm run bench --")
  .description(
    "Times Ticketee beside Redmine, on the same data. See docs/developing/performance.md.",
  )
  .option("--tickets <count>", "the size of the data set", between(10_000, 9_999_999), 100_000)
  .option("--json <file>", "write the figures here too")
  .option("--no-peer", "time Ticketee alone, and on more of its pages")
  .option("--seconds <count>", "how long each turn lasts", between(1, 600), 2)
  .option("--processes <count>", "Ticketee's WEB_CONCURRENCY", between(1, 16), 1)
  .option("--only <pattern>", "time only the scenarios whose names match")
  .option("--data <folder>", "keep the loaded installation here, or use the one that is")
  .parse()
  .opts<Options>();

exitOnSignals();
await run(options).then(() => exit(0), fail);

async function run({
  tickets,
  seconds,
  processes,
  peer,
  json,
  data,
  only = "",
}: Options): Promise<void> {
  const dataDir = path.resolve(data ?? scratchFolder());
  Object.assign(process.env, { DATA_DIR: dataDir, DATABASE_URL: "" });
  const urls = peer ? startPeer(tickets) : undefined;

  // The first start builds and migrates. The later ones are warm, and start PostgreSQL too.
  const starts: number[] = [];
  while (starts.length < 4) {
    const { startMs, stop } = await startServer(dataDir, processes);
    starts.push(startMs);
    await stop();
  }
  await openDatabase();
  await prepareData(tickets);
  const answers = await readAnswers();
  const server = await startServer(dataDir, processes);
  const session = await signInAs(server.url, MEMBER);
  const ours = await ourScenarios(session, answers);
  const redmine = urls && (await peerScenarios(urls, answers));

  const isWanted = (name: string): boolean => Boolean(name.match(only));
  const results: Results = new Map();
  const time = async (name: string, own: Scenario, other?: Scenario): Promise<void> => {
    if (!isWanted(name)) return;
    const rival = other ?? own.plain;
    const [one, two] = await measure(rival ? [own, rival] : [own], seconds).catch(
      (cause: Error) => {
        throw new Error(
          `${name} was answered wrongly: ${cause.message.replace(/\s+/g, " ").slice(0, 400)}`,
        );
      },
    );
    const result = { ours: one!, [other ? "peer" : "plain"]: two, maxSlowdown: own.maxSlowdown };
    results.set(name, result);
    console.log(line(name, result));
  };
  const timeAll = async (writes: boolean): Promise<void> => {
    for (const name of Object.keys(TARGETS) as Name[]) {
      if (WRITES.includes(name) === writes) await time(name, ours[name], redmine?.[name]);
    }
  };

  // Node compiles hot code as it runs, so both products are warmed up on every read scenario first.
  for (const name of Object.keys(TARGETS) as Name[]) {
    if (!WRITES.includes(name) && isWanted(name))
      await warmUp([ours[name], ...(redmine ? [redmine[name]] : [])], seconds);
  }
  console.log(heading(peer));
  await timeAll(false);
  const series = [
    [dailyPages, smallProject, tenthConfidential],
    [otherSearches, customFields],
    [planning],
    [desk],
  ];
  for (const groups of peer ? [] : series) {
    for (const group of groups) {
      const scenarios = await group(session, answers, isWanted);
      for (const [name, own] of Object.entries(scenarios)) await time(name, own);
    }
    await prepareData(tickets);
  }
  await timeAll(true);

  console.log(`\nMemory after the load: ${memoryMiB(server).toFixed(0)} MiB PSS`);
  console.log(`Warm start: ${(percentile(starts.slice(1), 50) / 1000).toFixed(1)} s`);
  console.log(`Scripts of the list: ${(await scriptKiB(ours.list.call())).toFixed(0)} KiB gzipped`);
  if (json) writeFileSync(json, toJson(results));
}

function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), "ticketee-bench-"));
  onExit(() => rm(folder, { recursive: true }));
  return folder;
}

function between(least: number, most: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most)
      return Number(value);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}
