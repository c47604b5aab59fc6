// Imports made-up Jira exports through the command line, each into a fresh installation.
// Usage: npm run bench:import [-- 10000 100000]
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20_000, 100_000];
const ticketee = path.join(import.meta.dirname, "../bin/ticketee.mjs");

// Loaded into the command's own process, which alone knows what it has used.
const REPORT = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const HEADER =
  "Summary,Issue key,Status,Priority,Assignee,Reporter,Created,Updated,Labels,Labels,Description,Comment,Comment";
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const SYLLABLES = "ba de fi go hu ka le mi no pu ra se ti vo wu xa ze qui bro stra".split(" ");

let seed = 1;
/** @param {number} below */
const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;

/** @param {string[]} list */
const pick = (list) => list[random(list.length)];

const VOCABULARY = Array.from({ length: 20_000 }, () =>
  Array.from({ length: 2 + random(3) }, () => pick(SYLLABLES)).join(""),
);

const results = [];
for (const size of sizes) {
  const folder = mkdtempSync(path.join(tmpdir(), "ticketee-bench-"));
  try {
    const file = path.join(folder, "jira.csv");
    writeExport(file, size);
    run(folder, ["demo"]);
    results.push({
      tickets: size,
      "file, MB": Math.round(statSync(file).size / 2 ** 20),
      step: "import",
      ...run(folder, ["import", file, "--project", "1"]),
    });
    for (const format of ["csv", "json"]) {
      const used = run(folder, ["export", "--project", "1", "--format", format]);
      results.push({ tickets: size, step: `export ${format}`, ...used });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
console.table(results);

/**
 * @param {string} folder
 * @param {string[]} args
 */
function run(folder, args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", REPORT, ticketee, ...args], {
    cwd: folder,
    env: { ...process.env, DATA_DIR: path.join(folder, "data"), DATABASE_URL: undefined },
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  if (status !== 0) throw new Error(`ticketee ${args[0]} failed.`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3]));
  return {
    seconds: Math.round((performance.now() - start) / 100) / 10,
    "CPU seconds": Math.round((userCPUTime + systemCPUTime) / 1e5) / 10,
    "peak MB": Math.round(maxRSS / 1024),
  };
}

/**
 * Newest first, with two labels and on average one comment on each ticket.
 * @param {string} file
 * @param {number} size
 */
function writeExport(file, size) {
  const handle = openSync(file, "w");
  writeSync(handle, `${HEADER}\r\n`);
  for (let number = size; number > 0; number--) {
    const day = new Date(Date.UTC(2020, 0, 1) + number * 1_800_000);
    const date = `${day.getUTCDate()}/${MONTHS[day.getUTCMonth()]}/${day.getUTCFullYear() % 100} ${day.toISOString().slice(11, 16)}`;
    const person = () => (random(4) === 0 ? "ada@example.com" : `Person ${random(200)}`);
    const comment = () => (random(2) === 0 ? `${date};${person()};${words(20)}` : "");
    const cells = [
      words(7),
      `BIG-${number}`,
      pick(["Open", "Closed", "Closed", "In Progress"]),
      pick(["Low", "Medium", "High"]),
      person(),
      person(),
      date,
      date,
      `area-${random(30)}`,
      `kind-${random(8)}`,
      `"${words(20)},\n${words(20)}${random(10) === 0 ? ` #${1 + random(size)}` : ""}"`,
      comment(),
      comment(),
    ];
    writeSync(handle, `${cells.join()}\r\n`);
  }
  closeSync(handle);
}

/**
 * A few words are common and most are rare, as in real text.
 * @param {number} count
 */
function words(count) {
  const word = () => VOCABULARY[Math.floor(VOCABULARY.length ** (random(1000) / 1000)) - 1];
  return Array.from({ length: count }, word).join(" ");
}
