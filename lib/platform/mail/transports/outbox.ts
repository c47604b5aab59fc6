import { mkdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import MailComposer from "nodemailer/lib/mail-composer/index.js";
import type { Transport } from "../message";
import { mimeOptions } from "./mime";

/** Writes one `.eml` file per message, named to sort by time. A retry replaces its own file. */
export function outbox(dataDir: string): Transport {
  return async (message) => {
    const folder = path.join(dataDir, "outbox");
    const name = `${message.date.replace(/[-:.]/g, "")}-${message.id.slice(0, 8)}.eml`;
    const unfinished = path.join(dataDir, `.${name}`);

    await mkdir(folder, { recursive: true, mode: 0o700 });
    const raw = await new MailComposer(mimeOptions(message)).compile().build();
    await writeFile(unfinished, raw, { mode: 0o600 });
    await rename(unfinished, path.join(folder, name));
  };
}
