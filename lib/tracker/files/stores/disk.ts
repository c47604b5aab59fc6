import { createReadStream } from "node:fs";
import { access, copyFile, link, mkdir, open, rm } from "node:fs/promises";
import path from "node:path";
import type { Store, Stored } from "./store";

export function disk(dataDir: string): Store {
  const pathOf = (blob: Stored): string => diskPath(dataDir, blob);
  return {
    async put(blob, source) {
      const target = pathOf(blob);
      const folder = path.dirname(target);
      const firstMade = await mkdir(folder, { recursive: true });
      // A link costs nothing, but cannot cross to another volume.
      await link(source, target).catch(() => copyFile(source, target));
      await Promise.all(
        [target, folder, ...(firstMade ? [path.dirname(folder), dataDir] : [])].map(flush),
      );
      return null;
    },
    async read(blob, range) {
      await access(pathOf(blob));
      // Opened by the first read, so that a response that is never sent holds no descriptor.
      return (async function* () {
        yield* createReadStream(pathOf(blob), range);
      })();
    },
    remove: (blob) => rm(pathOf(blob), { force: true }),
  };
}

export function diskPath(dataDir: string, blob: Stored): string {
  return path.join(dataDir, "files", relativePath(blob));
}

/** Spread over 256 folders, so that none grows huge. */
export function relativePath({ key }: Stored): string {
  return `${key.slice(0, 2)}/${key}`;
}

// The database is about to promise that these bytes exist, even after a power cut. A new
// name is part of its folder, so that is flushed too.
async function flush(fileOrFolder: string): Promise<void> {
  const handle = await open(fileOrFolder, "r");
  await handle.sync().finally(() => handle.close());
}
