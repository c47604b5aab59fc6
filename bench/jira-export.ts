import { closeSync, openSync, writeSync } from "node:fs";

const HEADER =
  "Summary,Issue key,Status,Priority,Assignee,Reporter,Created,Updated,Labels,Labels,Description,Comment,Comment";
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const SYLLABLES = "ba de fi go hu ka le mi no pu ra se ti vo wu xa ze qui bro stra".split(" ");

let seed = 1;
const random = (below: number): number => (seed = (seed * 48_271) % 2_147_483_647) % below;
const pick = (list: string[]): string => list[random(list.length)]!;

const VOCABULARY = Array.from({ length: 20_000 }, () =>
  Array.from({ length: 2 + random(3) }, () => pick(SYLLABLES)).join(""),
);

/**
 * Writes a made-up Jira export, the same on every run. Tickets come newest first, with two labels
 * and on average one comment each.
 */
export function writeJiraExport(file: string, size: number): void {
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

/** A few words are common and most are rare, as in real text. */
function words(count: number): string {
  const word = () => VOCABULARY[Math.floor(VOCABULARY.length ** (random(1000) / 1000)) - 1];
  return Array.from({ length: count }, word).join(" ");
}
