import { readFile, readdir } from "node:fs/promises";
import path from "node:path";
import PostalMime, { type Email } from "postal-mime";

/** What the outbox folder holds for an address, oldest first. */
export async function outboxOf(address: string, dataDir = process.env.DATA_DIR!) {
  const folder = path.join(dataDir, "outbox");
  const names = await readdir(folder).catch(() => []);
  const all = await Promise.all(
    names.sort().map(async (name) => PostalMime.parse(await readFile(path.join(folder, name)))),
  );
  return all.filter((mail) => mail.to[0].address === address);
}

export const linkIn = (mail: Email) => new URL(/https?:\/\/\S+/.exec(mail.text)[0]);
