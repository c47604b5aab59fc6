import { createReadStream } from "node:fs";
import { access, copyFile, link, mkdir, open, rm } from "node:fs/promises";
import path from "node:path";
import type { Store, StoredBlob } from "./store";

export function disk(dataDir: string): Store {
  const pathOf = (blob: StoredBlob): string => diskPath(dataDir, blob);
  return {
    async put(blob, source) {
      const target = pathOf(blob);
      const folder = path.dirname(target);
      const createdFolder = await mkdir(folder, { recursive: true });
      // A hard link avoids copying the bytes, but cannot cross to another volume.
      await link(source, target).catch(() => copyFile(source, target));
      await Promise.all(
        [target, folder, ...(createdFolder ? [path.dirname(folder), dataDir] : [])].map(flush),
      );
      return null;
    },
    async read(blob, range) {
      await access(pathOf(blob));
      // The file is opened on the first read, so that an unsent response holds no file descriptor.
      return (async function* () {
        yield* createReadStream(pathOf(blob), range);
      })();
    },
    remove: (blob) => rm(pathOf(blob), { force: true }),
  };
}

export function diskPath(dataDir: string, blob: StoredBlob): string {
  return path.join(dataDir, "files", relativePath(blob));
}

/** Blobs are spread over 256 folders, so that no folder grows huge. */
export function relativePath({ key }: StoredBlob): string {
  return `${key.slice(0, 2)}/${key}`;
}

// The database is about to record that the blob exists, so it must survive a power cut. A new name
// is stored in its folder, so folders are flushed too.
async function flush(fileOrFolder: string): Promise<void> {
  const handle = await open(fileOrFolder, "r");
  await handle.sync().finally(() => handle.close());
}
