import { mkdir, mkdtemp, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { settings } from "@/lib/platform/settings";

/**
 * Runs `work` with a temporary folder, and removes the folder afterwards. It is under DATA_DIR,
 * because /tmp may be held in memory.
 */
export async function withScratch<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  await mkdir(root(), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(root() + path.sep);
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Removes the folders that a crash left behind. */
export async function sweepScratch(olderThan: Date): Promise<void> {
  for (const name of await readdir(root()).catch(() => [])) {
    const folder = path.join(root(), name);
    const stats = await stat(folder).catch(() => undefined);
    if (stats && stats.mtime < olderThan) await rm(folder, { recursive: true, force: true });
  }
}

function root(): string {
  return path.join(settings().DATA_DIR, "scratch");
}
