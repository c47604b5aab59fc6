import fs from "node:fs";
import path from "node:path";

export type Owner = { uid: number; gid: number };

const NOBODY: Owner = { uid: 65534, gid: 65534 };

/**
 * Who runs PostgreSQL on this folder, when it cannot be us: it refuses to run as root.
 * A folder that is root's, because it is new or was copied, is handed over first.
 */
export function ensureOwner(folder: string): Owner | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = fs.statSync(folder);
  if (uid !== 0) return { uid, gid };

  // The folder itself goes last, so that an interrupted handover is made again.
  for (const file of [...fs.readdirSync(folder, { recursive: true, encoding: "utf8" }), "."]) {
    fs.lchownSync(path.join(folder, file), NOBODY.uid, NOBODY.gid);
  }
  return NOBODY;
}
