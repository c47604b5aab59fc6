import { readdir } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { eq } from "drizzle-orm";
import sharp from "sharp";
import { db } from "@/db/client";
import { blobs } from "@/db/schema";
import { type Actor, system } from "@/lib/core/permissions";
import { addFiles } from "@/lib/tracker/files/add";
import { type ContentOptions, findContent } from "@/lib/tracker/files/content";
import { deriveFiles } from "@/lib/tracker/files/derive";
import { openStore } from "@/lib/tracker/files/stores";
import { uploadFiles } from "@/lib/tracker/files/upload";

export const textFile = (name = "notes.txt", content: string | Buffer = "Some notes") => ({
  name,
  bytes: [Buffer.from(content)],
});

export const picture = (width = 640, height = 480, background = "#4f55d8") =>
  sharp({ create: { width, height, channels: 3, background } });

export const aPicture = async (name = "a.png") => textFile(name, await picture().png().toBuffer());

export async function anUpload(actor: Actor, file = textFile()) {
  return (await uploadFiles(actor, [file]))[0];
}

export async function aFile(ticket: { id: number }, file = textFile(), actor: Actor = system) {
  return (await addFiles(actor, { type: "ticket", id: ticket.id }, [file]))[0];
}

/** Makes a file's previews now. It is not an error if a running worker has made them first. */
export async function withPreviews(fileId: number) {
  const [{ key }] = await db().select().from(blobs).where(eq(blobs.fileId, fileId));
  await deriveFiles({ key }).catch(async (error) => {
    if ((await db().$count(blobs, eq(blobs.originalKey, key))) === 0) throw error;
  });
  return fileId;
}

export async function contentOf(actor: Actor, fileId: number, wanted?: ContentOptions) {
  const blob = await findContent(actor, fileId, wanted);
  return buffer(await (await openStore(blob.store)).read(blob));
}

/** The names of all files in the disk store and the scratch folder. */
export async function filesOnDisk(dataDir = process.env.DATA_DIR!) {
  const found = await Promise.all(
    ["files", "scratch"].map((folder) =>
      readdir(path.join(dataDir, folder), { recursive: true, withFileTypes: true }).catch(() => []),
    ),
  );
  return found
    .flat()
    .flatMap((entry) => (entry.isFile() ? entry.name : []))
    .sort();
}

/** A PDF whose pages are red, with their numbers on them. */
export function pdf(pages: number, [width, height] = [595, 842]) {
  const numbers = Array.from({ length: pages }, (_, index) => index + 1);
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${pages} /Kids [${numbers.map((page) => `${page * 2 + 1} 0 R`).join(" ")}] >>`,
    ...numbers.flatMap((page) => {
      const drawing = `1 0 0 rg 0 0 ${width} ${height} re f 1 g BT /F 48 Tf 60 740 Td (Page ${page}) Tj ET`;
      const font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>";
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${width} ${height}] /Resources << ${font} >> /Contents ${page * 2 + 2} 0 R >>`,
        `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
      ];
    }),
  ];
  const body = objects.map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`).join("");
  return Buffer.from(`%PDF-1.4\n${body}trailer\n<< /Root 1 0 R >>\n%%EOF\n`);
}
