import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { system } from "@/lib/core/permissions";
import { settings } from "@/lib/platform/settings";
import { storeOrigins } from "@/lib/platform/settings/storage";
import { expectRefusal, refusalOf } from "@/test/expectations";
import { aPicture, anUpload, contentOf, filesOnDisk, textFile, withPreviews } from "@/test/files";
import { stubSettings } from "@/test/settings";
import { startS3, startUploadThing } from "@/test/stores";
import { removeGarbage } from "../blobs";
import { findContent } from "../content";
import { MB } from "../limits";
import { removeFile } from "../remove";
import { respondWithBlob } from "../respond";
import { openStore } from ".";

const disk = { settings: { STORAGE: "disk" }, count: async () => (await filesOnDisk()).length };
const [s3, uploadthing] = [await startS3(), await startUploadThing()];
afterAll(() => Promise.all([s3.stop(), uploadthing.stop()]));
afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));

const requestFile = async (id: number, init?: RequestInit) =>
  respondWithBlob(new Request("http://localhost/", init), await findContent(system, id));

/** Downloads as a browser would: requests the file from the app, and follows a redirect. */
async function download(id: number, headers = {}) {
  const response = await requestFile(id, { headers });
  return response.status === 302 ? fetch(response.headers.get("location"), { headers }) : response;
}

describe.each(Object.entries({ disk, s3, uploadthing }))("the %s store", (_name, fixture) => {
  beforeEach(() => stubSettings(fixture.settings));

  test.each([0, 30 * MB])("returns %i bytes unchanged", async (size) => {
    const bytes = randomBytes(size);
    const id = await anUpload(system, textFile("data.bin", bytes));
    expect((await contentOf(system, id)).equals(bytes)).toBe(true);
    expect(Buffer.from(await (await download(id)).arrayBuffer()).equals(bytes)).toBe(true);
  });

  test("serves a range", async () => {
    const id = await anUpload(system, textFile("digits.txt", "0123456789"));
    const part = await download(id, { range: "bytes=2-4" });
    expect([part.status, await part.text()]).toEqual([206, "234"]);

    const blob = await findContent(system, id);
    const store = await openStore(blob.store);
    expect(String(await buffer(await store.read(blob, { start: 7, end: 9 })))).toBe("789");
  });

  test("keeps the name, and sends markup as an application/octet-stream download", async () => {
    const { headers } = await download(
      await anUpload(system, textFile("отчёт 报告.svg", "<svg ></svg>")),
    );
    expect(headers.get("content-type")).toBe("application/octet-stream");
    expect(headers.get("content-disposition")).toMatch(/^attachment;/);
    expect(headers.get("content-disposition")).toContain(encodeURIComponent("отчёт 报告.svg"));
  });

  test("answers HEAD and a matching ETag without a redirect", async () => {
    const id = await anUpload(system);
    const { status, headers } = await requestFile(id, { method: "HEAD" });
    expect([status, headers.get("content-length")]).toEqual([200, "10"]);
    expect(
      (await requestFile(id, { headers: { "if-none-match": headers.get("etag") } })).status,
    ).toBe(304);
  });

  test("stores previews, removes them with the original, and allows a second removal", async () => {
    const before = await fixture.count();
    const id = await withPreviews(await anUpload(system, await aPicture()));
    const blob = await findContent(system, id);
    expect(await fixture.count()).toBe(before + 3);

    await removeFile(system, id);
    await removeGarbage();
    expect(await fixture.count()).toBe(before);
    const store = await openStore(blob.store);
    await store.remove(blob);
    await expect(store.read(blob)).rejects.toThrow(/ENOENT|404/);
  });
});

describe.each(Object.entries({ s3, uploadthing }))("a signed URL for %s", (_name, fixture) => {
  beforeEach(() => stubSettings(fixture.settings));

  test("is never cached, is allowed by the Content Security Policy, and works only for its own file", async () => {
    const [one, other] = await Promise.all(
      [0, 1].map(async () => requestFile(await anUpload(system))),
    );
    expect(one.headers.get("cache-control")).toBe("private, no-store");
    const link = new URL(one.headers.get("location"));
    expect(storeOrigins(settings())).toEqual([link.origin]);
    expect((await fetch(link)).status).toBe(200);

    link.pathname = new URL(other.headers.get("location")).pathname;
    expect((await fetch(link)).status).toBe(403);
  });

  test("has expired after a minute", async () => {
    const id = await anUpload(system);
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() - 61_000 });
    const link = (await requestFile(id)).headers.get("location");
    vi.useRealTimers();
    expect((await fetch(link)).status).toBe(403);
  });
});

test("files stay readable after STORAGE has changed", async () => {
  const id = await anUpload(system, textFile("old.txt", "From the disk"));
  stubSettings(s3.settings);
  expect(await (await download(id)).text()).toBe("From the disk");
});

test("a bucket that refuses our key fails the upload, and the log says why", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  stubSettings({ ...s3.settings, S3_SECRET_ACCESS_KEY: "mistyped" });
  await expect(anUpload(system)).rejects.toThrow('"notes.txt" could not be stored.');
  expect(String(log.mock.calls[0][1])).toContain("403 SignatureDoesNotMatch");
});

describe("an UploadThing account without private files", () => {
  beforeEach(() => {
    stubSettings(uploadthing.settings);
    vi.spyOn(console, "error").mockImplementation(() => {});
    uploadthing.account.asked.length = 0;
    return () => void (uploadthing.account.privateFiles = "allowed");
  });

  test("is not asked to store a public file after refusing a private one", async () => {
    uploadthing.account.privateFiles = "refused";
    expect((await refusalOf(() => anUpload(system))).message).toContain(
      "plan allows private files",
    );
    expect(uploadthing.account.asked).toEqual(["private"]);
  });

  test("does not keep a file that it stored as public", async () => {
    uploadthing.account.privateFiles = "made public";
    const before = await uploadthing.count();
    await expectRefusal(
      () => anUpload(system),
      "UploadThing did not accept the file as private, so it was not stored. An admin should check that the account's plan allows private files.",
    );
    expect(await uploadthing.count()).toBe(before);
  });
});
