import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { StoreName } from "@/db/schema";
import { settings } from "@/lib/platform/settings";
import { missingSetting } from "@/lib/platform/settings/storage";
import { disk } from "./disk";
import type { Store, StoredBlob } from "./store";

/** Each blob names its store, so files stay readable after STORAGE has changed. */
export async function openStore(name: StoreName): Promise<Store> {
  const current = settings();
  const missing = missingSetting(current, name);
  if (missing) throw new Error(`A file is stored in ${name}, but ${missing} is not set.`);

  if (name === "s3") return (await import("./s3")).s3(current);
  if (name === "uploadthing") return (await import("./uploadthing")).uploadThing(current);
  return disk(current.DATA_DIR);
}

export async function copyFromStore(blob: StoredBlob, file: string): Promise<void> {
  const store = await openStore(blob.store);
  await pipeline(await store.read(blob), createWriteStream(file));
}
