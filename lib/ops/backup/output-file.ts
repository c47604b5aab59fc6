import { randomBytes } from "node:crypto";
import { lstat, open, rename, rm } from "node:fs/promises";
import path from "node:path";
import type { Writable } from "node:stream";

/**
 * Writes a file atomically, synced to disk and private to its owner, and returns its name. An
 * incomplete result is written beside the file that it was to replace, which may have what it
 * lacks.
 */
export async function writeAtomically<Result extends object>(
  file: string,
  replace: boolean,
  write: (output: Writable) => Promise<Result>,
  isIncomplete: (result: Result) => boolean,
): Promise<Result & { file: string }> {
  await checkTargetFile(file, replace);
  const draft = `${file}.${randomBytes(4).toString("hex")}.partial`;
  const handle = await open(draft, "wx", 0o600).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "ENOENT" ? "its folder does not exist" : cause.code;
    throw new Error(`${file} cannot be written: ${reason}.`, { cause });
  });
  try {
    const result = await write(handle.createWriteStream({ flush: true, highWaterMark: 2 ** 20 }));
    // Check again, because writing may have taken hours.
    const replacing = await checkTargetFile(file, replace);
    const target = replacing && isIncomplete(result) ? `${file}.incomplete` : file;
    await rename(draft, target);
    await syncFolder(path.dirname(file));
    return { ...result, file: target };
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}

/** Whether there is something to replace. An empty file, as from `mktemp`, has nothing to lose. */
async function checkTargetFile(file: string, replace: boolean): Promise<boolean> {
  const found = await lstat(file).catch(() => undefined);
  if (found && !found.isFile()) throw new Error(`${file} exists, and is not a regular file.`);
  if (found?.size && !replace) {
    throw new Error(`${file} exists already. Choose another name, or replace it with --force.`);
  }
  return Boolean(found?.size);
}

// Errors are ignored: some network file systems cannot sync a folder, and a drop folder may not be
// readable.
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
