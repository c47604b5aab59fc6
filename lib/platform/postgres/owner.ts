import fs from "node:fs";
import path from "node:path";

export type Owner = { uid: number; gid: number };

const NOBODY: Owner = { uid: 65534, gid: 65534 };

/**
 * The user to run PostgreSQL as when Ticketee runs as root, which PostgreSQL refuses to do. A
 * folder that root owns, because it is new or was copied, is first given to `nobody`.
 */
export function ensureOwner(folder: string): Owner | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = fs.statSync(folder);
  if (uid !== 0) return { uid, gid };

  // Change the folder itself last, so that the next start repeats an interrupted change of owner.
  for (const file of [...fs.readdirSync(folder, { recursive: true, encoding: "utf8" }), "."]) {
    fs.lchownSync(path.join(folder, file), NOBODY.uid, NOBODY.gid);
  }
  return NOBODY;
}
