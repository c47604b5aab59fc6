import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import http from "node:http";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { MB } from "@/lib/tracker/files/limits";
import { anAdmin } from "@/test/factories";
import { startS3, startUploadThing } from "@/test/stores";
import { cookieFor, expect, test } from "../support/fixtures";
import { startInstallation } from "../support/installation";

// Reads the server's peak resident memory from /proc, so it runs on Linux alone.

const STORES = {
  disk: async () => ({ settings: {}, stop() {} }),
  s3: startS3,
  uploadthing: startUploadThing,
};

for (const [name, start] of Object.entries(STORES)) {
  test(`1 GB into ${name} adds under 100 MB to the server`, async ({ app }) => {
    const store = await start();
    const shared = { AUTH_SECRET: process.env.AUTH_SECRET, DATABASE_URL: app.databaseUrl };
    const node = await startInstallation({ ...store.settings, ...shared, MAX_FILE_MB: "1024" });
    const session = await cookieFor(await anAdmin());
    const cookie = `${session.name}=${session.value}`;
    const megabytes = (field: string) =>
      Number(
        new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${node.pid}/status`, "utf8"))[1],
      ) / 1024;

    try {
      // The first upload loads the route and the store's code.
      await upload(node.url, cookie, 1);
      writeFileSync(`/proc/${node.pid}/clear_refs`, "5");
      const before = megabytes("VmRSS");
      const { id, digest } = await upload(node.url, cookie, 1024);
      const added = megabytes("VmHWM") - before;

      const hash = createHash("sha256");
      const { body } = await fetch(`${node.url}/files/${id}`, { headers: { cookie } });
      for await (const chunk of body) hash.update(chunk);
      const withDownload = megabytes("VmHWM") - before;
      console.log(
        `${name}: ${before.toFixed(0)} MB, +${added.toFixed(0)} MB up, +${withDownload.toFixed(0)} MB up and down`,
      );
      expect(hash.digest("hex")).toBe(digest);
      expect(withDownload).toBeLessThan(100);
    } finally {
      await node.stop();
      await store.stop();
    }
  });
}

async function upload(origin: string, cookie: string, megabytes: number) {
  const [block, hash] = [randomBytes(MB), createHash("sha256")];
  const headers = { cookie, origin, "content-type": "multipart/form-data; boundary=boundary" };
  const request = http.request(`${origin}/files`, { method: "POST", headers });
  const answered = once(request, "response");
  await pipeline(async function* () {
    yield '--boundary\r\nContent-Disposition: form-data; name="file"; filename="big.bin"\r\n\r\n';
    for (let sent = 0; sent < megabytes; sent++) yield (hash.update(block), block);
    yield "\r\n--boundary--\r\n";
  }, request);

  const [response] = await answered;
  expect(response.statusCode).toBe(201);
  const [{ id }] = (await json(response)) as { id: number }[];
  return { id, digest: hash.digest("hex") };
}
