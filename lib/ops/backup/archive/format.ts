import { type Hash, createHash } from "node:crypto";
import * as z from "zod";

// docs/operating/backup.md describes this format. Archives outlive releases: whatever was once
// written must stay readable, and a change that an older reader would get wrong needs a new FORMAT.

export const FORMAT = 1;
export const MANIFEST = "manifest.json";
export const CHECKSUMS = "checksums.json";

/** The fields that the manifest of every format has, future ones included. */
export const stampSchema = z.object({
  application: z.literal("ticketee"),
  format: z.int().positive(),
  release: z.string(),
});

export const manifestSchema = stampSchema.extend({
  createdAt: z.iso.datetime(),
  postgres: z.string(),
  migrations: z.array(z.object({ when: z.int(), sha256: z.string() })).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(
    z.object({ name: z.string(), value: z.string().regex(/^-?\d+$/), used: z.boolean() }),
  ),
});

const sumSchema = z.object({ count: z.int(), sha256: z.string() });

export const checksumsSchema = z.object({
  /** The checksums by section. A section with no rows or files is left out. */
  sections: z.record(z.string(), sumSchema),
  missingFiles: z.int(),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Checksums = z.infer<typeof checksumsSchema>;

export const JOBS = "jobs";
export const FILES = "files";

export function tableSection(table: string): string {
  return `tables/${encodeURIComponent(table).replaceAll(".", "%2E")}`;
}

export const NEWLINE = 0x0a;

/** Counts and hashes an archive's sections, in the same way for the writer and the reader. */
export class Tally {
  readonly #sections = new Map<string, { count: number; hash: Hash }>();

  /** Each line is one row, because COPY escapes the line breaks within a row. */
  addRows(section: string, bytes: Buffer): void {
    const sum = this.#sections.get(section) ?? { count: 0, hash: createHash("sha256") };
    this.#sections.set(section, sum);
    sum.hash.update(bytes);
    for (let at = -1; (at = bytes.indexOf(NEWLINE, at + 1)) >= 0;) sum.count++;
  }

  /** Adds a file as the line that `sha256sum` would print for it. */
  addFile(key: string, digest: string): void {
    this.addRows(FILES, Buffer.from(`${digest}  ${FILES}/${key}\n`));
  }

  finish(): Checksums["sections"] {
    return Object.fromEntries(
      [...this.#sections].map(([name, { count, hash }]) => [
        name,
        { count, sha256: hash.digest("hex") },
      ]),
    );
  }
}
