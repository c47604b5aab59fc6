import { readFile } from "node:fs/promises";
import { parse } from "content-disposition";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { system } from "@/lib/core/permissions";
import { anUpload, pdf, picture, textFile } from "@/test/files";
import { findContent } from "./content";
import { contentHeaders } from "./content-headers";
import { cleanFileName } from "./names";
import { respondWithBlob } from "./respond";

async function uploadAndServe(file = textFile("digits.txt", "0123456789"), headers = {}) {
  const blob = await findContent(system, await anUpload(system, file));
  return respondWithBlob(new Request("http://localhost/", { headers }), blob);
}

test.each([
  ["отчёт 报告.pdf", "отчёт 报告.pdf"],
  ['a, "b".png', 'a, "b".png'],
  ["two\r\nlines.txt", "two lines.txt"],
  [`${"ä".repeat(300)}.pdf`, `${"ä".repeat(125)}.pdf`],
  [`${"😀".repeat(100)}.tar.gz`, `${"😀".repeat(62)}.tar.gz`],
  ["<b>x</b>.txt", "<b>x<_b>.txt"],
  ["100%25.txt", "100%25.txt"],
  ["a\u0000b\u202E.txt", "ab.txt"],
  ["..", "file"],
])("the name %j is downloaded as %j", async (given, kept) => {
  const { headers } = await uploadAndServe(textFile(given));
  expect(parse(headers.get("content-disposition")).parameters.filename).toBe(kept);
});

test("any name gives one valid header in ASCII, from which it can be read back", () => {
  const check = (given: string) => {
    const name = cleanFileName(given);
    const header = contentHeaders({ name, contentType: "text/plain" })["content-disposition"];
    expect(header).toMatch(/^[\x20-\x7E]+$/);
    expect(parse(header).parameters.filename).toBe(name.replace(/[/\\]/g, "_"));
    expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
  };
  const names = fc.oneof(fc.string(), fc.string({ unit: "binary", maxLength: 300, size: "max" }));
  fc.assert(fc.property(names, check), { seed: 7, numRuns: 300 });
});

const WAVE = Buffer.from("RIFF\x24\0\0\0WAVEfmt \x10\0\0\0", "latin1");
const DOWNLOAD = ["application/octet-stream", "attachment"];

test.each<[string, string | Buffer, string[]]>([
  ["picture.txt", await picture().png().toBuffer(), ["image/png", "inline"]],
  ["report.bin", pdf(1), ["application/pdf", "inline"]],
  ["sound", WAVE, ["audio/wav", "inline"]],
  ["cars.bmp", "BMW and \x1B[31mothers", ["text/plain; charset=utf-8", "inline"]],
  [
    "drawing.png",
    '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
    DOWNLOAD,
  ],
  ["drawing.svg", '<?xml version="1.0"?>\n<svg onload="alert(1)"/>', DOWNLOAD],
  ["page.txt", "\uFEFF <!DOCTYPE html><script>alert(1)</script>", DOWNLOAD],
  ["feed.txt", '<?xml version="1.0"?><feed/>', DOWNLOAD],
  ["scan.png", await picture().tiff().toBuffer(), ["image/tiff", "attachment"]],
  ["noise.txt", Buffer.from([1, 2, 3, 4]), DOWNLOAD],
])(
  "%s is served with the type of its content, not of its name",
  async (name, content, expected) => {
    const { headers } = await uploadAndServe(textFile(name, content));
    expect([headers.get("content-type"), parse(headers.get("content-disposition")).type]).toEqual(
      expected,
    );
    expect(headers.get("content-security-policy")).toMatch(/^default-src 'none'/);
    expect(headers.get("cache-control")).toBe("private, no-cache");
  },
);

test.each([
  [{ range: "bytes=2-4" }, 206, "bytes 2-4/10", "234"],
  [{ range: "bytes=8-" }, 206, "bytes 8-9/10", "89"],
  [{ range: "bytes=-3" }, 206, "bytes 7-9/10", "789"],
  [{ range: "bytes=8-99" }, 206, "bytes 8-9/10", "89"],
  [{ range: "bytes=10-" }, 416, "bytes */10", ""],
  [{ range: "bytes=-99" }, 200, null, "0123456789"],
  [{ range: "bytes=0-1,5-6" }, 200, null, "0123456789"],
  [{ range: "lines=1-2" }, 200, null, "0123456789"],
  [{ range: "bytes=2-4", "if-range": '"another"' }, 200, null, "0123456789"],
  [{ "if-none-match": '"another"' }, 200, null, "0123456789"],
])("%j is answered with %i", async (headers, ...expected) => {
  const response = await uploadAndServe(undefined, headers);
  expect([response.status, response.headers.get("content-range"), await response.text()]).toEqual(
    expected,
  );
});

test("with FILE_HANDOFF, the response names the file for the proxy and has no body", async () => {
  vi.stubEnv("FILE_HANDOFF", "X-Accel-Redirect");
  const forNginx = await uploadAndServe();
  const [, inFolder] = /^\/stored-files\/(.+)/.exec(forNginx.headers.get("x-accel-redirect"));
  expect(await readFile(`${process.env.DATA_DIR}/files/${inFolder}`, "utf8")).toBe("0123456789");
  expect(await forNginx.text()).toBe("");

  vi.stubEnv("FILE_HANDOFF", "X-Sendfile");
  expect(await readFile((await uploadAndServe()).headers.get("x-sendfile"), "utf8")).toBe(
    "0123456789",
  );
});
