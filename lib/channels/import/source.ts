import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { BadFile } from "./problems";

/** A file that can be read several times: to detect its format, to check it, and to import it. */
export interface Source {
  size: number;
  open(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export async function fileSource(path: string): Promise<Source> {
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new BadFile(`There is no file at ${path}.`);
  if (!found.isFile()) throw new BadFile(`${path} is not an ordinary file.`);
  return { size: found.size, open: () => createReadStream(path) };
}
