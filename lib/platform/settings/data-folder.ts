import fs from "node:fs";

/** Creates the data folder, private to its owner, or says why it cannot be used. */
export function ensureDataFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (cause) {
    const { message } = cause as Error;
    throw new Error(`The setting DATA_DIR must be a folder we can write to: ${message}`, { cause });
  }
}
