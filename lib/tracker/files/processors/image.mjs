import path from "node:path";
import sharp from "sharp";

// A small file can decompress to gigabytes. sharp checks this limit against the header, before it
// decodes anything.
const MAX_PIXELS = 64_000_000;
const LONGEST_SIDES = { "thumbnail.webp": 400, "preview.webp": 1920 };

const [original = "", folder = ""] = process.argv.slice(2);
sharp.concurrency(1);

// The output has no metadata, so a preview does not reveal where a photo was taken.
for (const [name, side] of Object.entries(LONGEST_SIDES)) {
  await sharp(original, { limitInputPixels: MAX_PIXELS, autoOrient: true, failOn: "error" })
    .resize(side, side, { fit: "inside", withoutEnlargement: true })
    .webp({ quality: 85 })
    .toFile(path.join(folder, name));
}
