import * as z from "zod";
import type { ParentType } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type FileView, filesOf } from "@/lib/tracker/files/queries";
import { shape } from "../shape";

const fields = {
  id: z.int(),
  name: z.string(),
  size: z.int().describe("In bytes."),
  content_type: z.string().describe("Found from the content."),
  revision: z.int().describe("Replacing the file adds one."),
  variants: z
    .array(z.string())
    .describe("The names of its previews, which appear shortly after the upload."),
};

export const files = z.array(z.object(fields));

export const fileShape = shape("File", "file", fields, present);

export type WithFiles<Row> = Omit<Row, "files"> & { files: z.output<typeof files> };

/** A record that can have files. A past version already carries the files that it had then. */
type Parent = { id: number; files?: FileView[] };

/** Adds `files` to records that the actor can see, in one query. */
export async function withFiles<Row extends Parent>(
  actor: Actor,
  type: ParentType,
  rows: Row[],
): Promise<WithFiles<Row>[]> {
  const filesByParent = await filesOf(
    actor,
    type,
    rows.flatMap((row) => (row.files ? [] : row.id)),
  );
  return rows.map((row) => ({ ...row, files: (row.files ?? filesByParent(row.id)).map(present) }));
}

/** Adds `files` to one record, and loads them in parallel with the record itself. */
export async function oneWithFiles<Row extends Parent>(
  actor: Actor,
  type: ParentType,
  id: Id,
  rowPromise: Promise<Row>,
): Promise<WithFiles<Row>> {
  const [row, filesByParent] = await Promise.all([rowPromise, filesOf(actor, type, [toId(id)])]);
  return { ...row, files: filesByParent(row.id).map(present) };
}

function present({
  id,
  name,
  size,
  contentType,
  revision,
  variants,
}: FileView): z.output<typeof files>[number] {
  return { id, name, size, content_type: contentType, revision, variants };
}
