import { readFile } from "node:fs/promises";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { knownMigrations } from "@/db/migration-list";
import {
  type ArchiveEntry,
  aFileWith,
  aFolder,
  anArchiveOf,
  entriesIn,
  storedBackups,
} from "@/test/backups";
import { checkArchive } from "./read";

const FIXTURE = storedBackups()[0].file;
const [bytes, entries] = [await readFile(FIXTURE), await entriesIn(FIXTURE)];
const TICKETS = "tables/tickets/000001.tsv";
const FILE = entries.find(({ name }) => name.startsWith("files/")).name;

const without = (name: string) => entries.filter((entry) => entry.name !== name);
const edited = (name: string, edit: (text: string) => string) =>
  entries.map((entry) =>
    entry.name === name ? { name, bytes: Buffer.from(edit(String(entry.bytes))) } : entry,
  );
const withManifest = (changes: object) =>
  edited("manifest.json", (text) => JSON.stringify({ ...JSON.parse(text), ...changes }));
const withEntry = (entry: Partial<ArchiveEntry>) =>
  entries.toSpliced(-1, 0, { name: FILE, bytes: Buffer.alloc(0), ...entry });
const migrations = [...knownMigrations().map(({ folderMillis }) => folderMillis), 9e12].map(
  (when) => ({ when, sha256: "" }),
);

test("the same entries, packed again, are accepted", async () => {
  const { checksums } = await checkArchive(await anArchiveOf(entries));
  expect(checksums.sections["tables/users"].count).toBe(9);
});

test.each<[string, ArchiveEntry[], string]>([
  [
    "a changed row",
    edited(TICKETS, (text) => text.replace("Checkout", "Chuckout")),
    '"tables/tickets" does not match',
  ],
  ["a lost table", without(TICKETS), '"tables/tickets" does not match'],
  ["lost jobs", without("jobs/000001.tsv"), '"jobs" does not match'],
  ["a changed file", edited(FILE, () => "Other"), '"files" does not match'],
  ["a lost file", without(FILE), '"files" does not match'],
  ["no checksums", without("checksums.json"), "is damaged: it is cut off."],
  ["unreadable checksums", edited("checksums.json", () => "{"), "checksums.json is malformed"],
  ["something after the checksums", [...entries, entries.at(-1)], "does not belong"],
  ["rows after the files", withEntry({ name: TICKETS }), "does not belong"],
  [
    "a name that leaves its folder",
    withEntry({ name: "files/../../x" }),
    '"files/../../x" does not belong',
  ],
  ["an absolute name", withEntry({ name: "/tmp/x/000001.tsv" }), "does not belong"],
  ["a link", withEntry({ type: "symlink", linkname: "../x" }), "does not belong"],
  ["no manifest", without("manifest.json"), "is not a Ticketee backup"],
  ["another program's manifest", withManifest({ application: "x" }), "is not a Ticketee backup"],
  ["a malformed manifest", withManifest({ tables: 1 }), "manifest.json is malformed"],
  [
    "a newer format",
    withManifest({ format: 2, release: "9.0.0", tables: 1 }),
    'newer version of Ticketee ("9.0.0")',
  ],
  ["a newer schema", withManifest({ migrations }), "newer version of Ticketee"],
])("an archive with %s is refused", async (_what, content, reason) => {
  await expect(checkArchive(await anArchiveOf(content))).rejects.toThrow(reason);
});

test("an archive is refused wherever it is cut off", async () => {
  const tenths = Array.from({ length: 9 }, (_, n) => Math.floor((bytes.length * (n + 1)) / 10));
  for (const length of [1000, ...tenths, bytes.length - 8, bytes.length - 1]) {
    const file = await aFileWith(bytes.subarray(0, length));
    await expect(checkArchive(file)).rejects.toThrow(`${file} is damaged: it is cut off.`);
  }
});

test("an archive is refused wherever a byte has changed", async () => {
  // From the end, to reach gzip's own checksum. Its first ten bytes hold nothing of ours.
  for (let at = bytes.length - 6; at > 10; at -= Math.floor(bytes.length / 25)) {
    const changed = Buffer.from(bytes);
    changed[at] ^= 0xff;
    await expect(checkArchive(await aFileWith(changed))).rejects.toThrow(/is damaged/);
  }
});

test("a file that is not an archive is refused", async () => {
  for (const content of [
    "",
    bytes.subarray(0, 50),
    "Title,Description\n",
    gzipSync("Short"),
    gzipSync("Long".repeat(999)),
  ]) {
    await expect(checkArchive(await aFileWith(content))).rejects.toThrow(
      "is not a Ticketee backup",
    );
  }
  await expect(checkArchive(aFolder())).rejects.toThrow("is not a regular file");
  await expect(checkArchive(path.join(aFolder(), "typo"))).rejects.toThrow("There is no file");
});
