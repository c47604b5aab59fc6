import type { StoreName } from "@/db/schema";
import { settings } from "@/lib/settings";
import { missingSetting } from "@/lib/settings/storage";
import { disk } from "./disk";
import type { Store } from "./store";

/** Each blob names its store, so files stay readable after STORAGE has changed. */
export async function openStore(name: StoreName): Promise<Store> {
  const current = settings();
  const missing = missingSetting(current, name);
  if (missing) throw new Error(`A file is stored in ${name}, but ${missing} is not set.`);

  if (name === "s3") return (await import("./s3")).s3(current);
  if (name === "uploadthing") return (await import("./uploadthing")).uploadThing(current);
  return disk(current.DATA_DIR);
}
