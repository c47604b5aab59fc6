import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { anUpload, picture, textFile, withPreviews } from "@/test/files";
import { HEAD_BYTES } from "./detect-type";
import { getFile } from "./queries";

test("a TIFF is known, and gets previews, though its directory lies past the head", async () => {
  const scan = await picture().tiff({ compression: "none" }).toBuffer();
  expect(scan.readUInt32LE(4), "where its directory is").toBeGreaterThan(HEAD_BYTES);
  const id = await withPreviews(await anUpload(system, textFile("scan.tif", scan)));
  expect(await getFile(system, id)).toMatchObject({
    contentType: "image/tiff",
    variants: ["preview.webp", "thumbnail.webp"],
  });
});
