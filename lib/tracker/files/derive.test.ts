import { writeFile } from "node:fs/promises";
import sharp from "sharp";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { system } from "@/lib/core/permissions";
import { expectRefusal, missing } from "@/test/expectations";
import { aPicture, anUpload, contentOf, filesOnDisk, pdf, picture, textFile } from "@/test/files";
import { queuedJobs, runJobs } from "@/test/jobs";
import { findContent } from "./content";
import { deriveFiles, deriveWith } from "./derive";
import { getFile } from "./queries";
import { removeFile } from "./remove";

const logged: string[] = [];
beforeEach(() => {
  logged.length = 0;
  vi.spyOn(console, "error").mockImplementation((line) => void logged.push(line));
});
afterEach(() => void vi.restoreAllMocks());

async function uploadAndProcess(content: Buffer) {
  const id = await anUpload(system, textFile("upload", content));
  await runJobs();
  expect((await contentOf(system, id)).equals(content), "the original is unchanged").toBe(true);
  return getFile(system, id);
}

const imageOf = async (id: number, variant: string) =>
  sharp(await contentOf(system, id, { variant }));

async function processWithScript(source: string, timeLimitMs?: number) {
  const script = `${process.env.DATA_DIR}/processor.cjs`;
  await writeFile(script, source);
  const id = await anUpload(system);
  await deriveWith(script, await findContent(system, id), timeLimitMs);
  return getFile(system, id);
}

test("a photo gets a thumbnail and a preview, upright and without its metadata", async () => {
  const rotated = await picture(3000, 1500).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const { id, variants } = await uploadAndProcess(rotated);
  expect(variants).toEqual(["preview.webp", "thumbnail.webp"]);
  expect(await (await imageOf(id, "thumbnail.webp")).metadata()).toMatchObject({
    width: 200,
    height: 400,
  });
  const { width, height, exif } = await (await imageOf(id, "preview")).metadata();
  expect([width, height, exif]).toEqual([960, 1920, undefined]);
  await expectRefusal(() => contentOf(system, id, { variant: "poster" }), missing("file"));

  await deriveFiles(await findContent(system, id));
  expect((await getFile(system, id)).variants, "after the job ran twice").toEqual(variants);
});

test("a PDF gets an image of each page, up to ten, of a bounded size and the right colours", async () => {
  const { id, variants } = await uploadAndProcess(pdf(12, [14_000, 700]));
  expect(variants).toEqual(Array.from({ length: 10 }, (_, index) => `page-${index + 1}.webp`));
  const page = await imageOf(id, "page-10.webp");
  expect(await page.metadata()).toMatchObject({ width: 1600, height: 80 });
  expect((await page.stats()).dominant).toEqual({ r: 248, g: 8, b: 8 });
});

test("other types get no preview job, SVG included", async () => {
  await anUpload(system);
  await anUpload(system, textFile("a.svg", '<svg width="1" height="1"/>'));
  expect(await queuedJobs()).toEqual([]);
});

test("an image with too many pixels, or a damaged file, is kept without previews", async () => {
  const huge = await picture(8100, 8000).png({ compressionLevel: 1 }).toBuffer();
  expect((await uploadAndProcess(huge)).variants).toEqual([]);
  expect(logged[0]).toContain("exceeds pixel limit");
  expect((await uploadAndProcess(Buffer.from("%PDF-1.4\nand no more"))).variants).toEqual([]);
  expect(logged).toHaveLength(2);
  expect(await queuedJobs()).toEqual([]);
});

test("a processor names its own files, and sees none of our settings", async () => {
  const { id, variants } = await processWithScript(`
    const { copyFileSync, writeFileSync } = require("fs"), [original, folder] = process.argv.slice(2);
    copyFileSync(original, folder + "/копия 1.txt");
    writeFileSync(folder + "/seen.json", JSON.stringify(process.env));`);
  expect(variants).toEqual(["seen.json", "копия 1.txt"]);
  expect(String(await contentOf(system, id, { variant: "копия 1.txt" }))).toBe("Some notes");
  expect(String(await contentOf(system, id, { variant: "seen.json" }))).not.toContain(
    "DATABASE_URL",
  );
});

test.each([
  ["for (;;);", 300, "it ran out of time"],
  ['process.kill(process.pid, "SIGKILL")', undefined, "it ended with SIGKILL"],
])("a processor that does `%s` leaves no partial output", async (ending, timeLimitMs, reason) => {
  const partialOutput = 'require("fs").writeFileSync(process.argv[3] + "/half.txt", "");';
  expect((await processWithScript(partialOutput + ending, timeLimitMs)).variants).toEqual([]);
  expect(logged).toEqual([expect.stringContaining(reason)]);
});

test("WebAssembly, which draws PDFs, cannot allocate a gigabyte", async () => {
  await processWithScript("new WebAssembly.Memory({ initial: 1 }).grow(16_384);");
  expect(logged).toEqual([expect.stringContaining("WebAssembly.Memory.grow")]);
});

test("a file that is deleted before its job runs is skipped", async () => {
  const before = await filesOnDisk();
  await removeFile(system, await anUpload(system, await aPicture()));
  await runJobs();
  expect(await filesOnDisk()).toEqual(before);
});
