import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { anUpload, picture, textFile, withPreviews } from "@/test/files";
import { HEAD_BYTES } from "./detect-type";
import { getFile } from "./queries";

test("a TIFF is detected and gets previews, even if its directory lies past HEAD_BYTES", async () => {
  const scan = await picture().tiff({ compression: "none" }).toBuffer();
  expect(scan.readUInt32LE(4), "the offset of its directory").toBeGreaterThan(HEAD_BYTES);
  const id = await withPreviews(await anUpload(system, textFile("scan.tif", scan)));
  expect(await getFile(system, id)).toMatchObject({
    contentType: "image/tiff",
    variants: ["preview.webp", "thumbnail.webp"],
  });
});
