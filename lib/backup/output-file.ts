import { randomBytes } from "node:crypto";
import { lstat, open, rename, rm } from "node:fs/promises";
import path from "node:path";
import type { Writable } from "node:stream";

/** The file appears whole, on the disk and private to its owner, or not at all. */
export async function writeWhole<Result>(
  file: string,
  replace: boolean,
  write: (output: Writable) => Promise<Result>,
): Promise<Result> {
  await checkVacant(file, replace);
  const draft = `${file}.${randomBytes(4).toString("hex")}.partial`;
  const handle = await open(draft, "wx", 0o600).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "ENOENT" ? "its folder does not exist" : cause.code;
    throw new Error(`${file} cannot be written: ${reason}.`, { cause });
  });
  try {
    const result = await write(handle.createWriteStream({ flush: true, highWaterMark: 2 ** 20 }));
    // Hours may have passed.
    await checkVacant(file, replace);
    await rename(draft, file);
    await syncFolder(path.dirname(file));
    return result;
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}

/** An empty file, as from `mktemp`, has nothing to lose. */
async function checkVacant(file: string, replace: boolean): Promise<void> {
  const found = await lstat(file).catch(() => undefined);
  if (found && !found.isFile()) throw new Error(`${file} exists, and is not a regular file.`);
  if (found?.size && !replace) {
    throw new Error(`${file} exists already. Choose another name, or replace it with --force.`);
  }
}

// Some network file systems cannot, and a drop folder may not be readable.
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
