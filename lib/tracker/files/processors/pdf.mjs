import { readFile } from "node:fs/promises";
import path from "node:path";
import { PDFiumLibrary } from "@hyzyla/pdfium";
import sharp from "sharp";

const MAX_PAGES = 10;
// Every page is scaled to this many pixels, so that a page with a huge declared size cannot force a
// huge bitmap.
const LONGEST_SIDE = 1600;

const [original = "", folder = ""] = process.argv.slice(2);
sharp.concurrency(1);
const document = await (await PDFiumLibrary.init()).loadDocument(await readFile(original));

for (let index = 0; index < Math.min(document.getPageCount(), MAX_PAGES); index++) {
  const page = document.getPage(index);
  const size = page.getSize(true);
  const scale = LONGEST_SIDE / Math.max(size.width, size.height);
  const { data, width, height } = await page.render({
    render: "bitmap",
    width: Math.max(1, Math.round(size.width * scale)),
    height: Math.max(1, Math.round(size.height * scale)),
  });
  await sharp(data, { raw: { width, height, channels: 4 } })
    .webp({ quality: 85 })
    .toFile(path.join(folder, `page-${index + 1}.webp`));
}
