import { mkdir, utimes, writeFile } from "node:fs/promises";
import { eq, sql } from "drizzle-orm";
import { describe, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { blobs, files } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { parseSettings } from "@/lib/platform/settings";
import { expectInvalid, expectRefusal, missing } from "@/test/expectations";
import { aProject, aTicket, aUser, anAdmin, grant } from "@/test/factories";
import { aFile, aPicture, anUpload, contentOf, filesOnDisk, textFile } from "@/test/files";
import { aGuest } from "@/test/search";
import { MB, formatSize } from "./limits";
import { multipartFiles } from "./multipart";
import { getFile, getFiles } from "./queries";
import { sweepFiles } from "./sweep";
import { uploadFiles } from "./upload";

const post = (body: BodyInit, headers?: HeadersInit) =>
  new Request("http://localhost/", {
    method: "POST",
    body,
    headers,
    duplex: "half",
  } as RequestInit);

function form(...parts: [field: string, name: string, content: string][]) {
  const body = new FormData();
  body.set("note", "not a file");
  for (const [field, name, content] of parts) body.append(field, new Blob([content]), name);
  return post(body);
}

async function expectNothingStored(call: () => Promise<unknown>, problem: string) {
  const before = await filesOnDisk();
  await expectInvalid(call, { file: problem });
  expect(await filesOnDisk()).toEqual(before);
}

test("uploading needs access to something", async () => {
  const [project, user] = [await aProject(), await aUser()];
  await expectRefusal(
    () => anUpload(user),
    "You cannot upload files until you have access to a project or a ticket.",
  );
  await grant(user, project, "view");
  expect(await getFile(user, await anUpload(user))).toMatchObject({ name: "notes.txt", size: 10 });

  const guest = await aGuest(await aTicket(project));
  expect(String(await contentOf(guest, await anUpload(guest)))).toBe("Some notes");
});

test("an upload is visible only to its uploader, and is stored under a random key", async () => {
  const id = await anUpload(await anAdmin());
  const other = await anAdmin();
  await expectRefusal(() => contentOf(other, id), missing("file"));
  await expectRefusal(() => getFile(other, id), missing("file"));
  for (const name of await filesOnDisk()) expect(name).toMatch(/^[0-9a-f-]{36}$/);
});

describe("a multipart request", () => {
  test("yields each part named `file`, and undoes the browser's escaping of its name", async () => {
    const request = form(
      ["file", 'a, "b"\n报告.txt', "one"],
      ["other", "x", "no"],
      ["file", "<b>x</b>.txt", ""],
    );
    expect(
      await getFiles(system, await uploadFiles(system, multipartFiles(request))),
    ).toMatchObject([
      { name: 'a, "b" 报告.txt', size: 3 },
      { name: "<b>x</b>.txt", size: 0 },
    ]);
  });

  test("is refused if it has no file, or is not multipart", async () => {
    await expectNothingStored(
      () => uploadFiles(system, multipartFiles(form(["other", "x", "no"]))),
      "can't be blank",
    );
    await expectNothingStored(
      () => uploadFiles(system, multipartFiles(post("{}"))),
      "must be sent as multipart/form-data",
    );
  });

  test.each(["ends", "breaks"])("that %s in the middle stores nothing", async (how) => {
    const whole = form(["file", "first.txt", "whole"], ["file", "second.txt", "x".repeat(500_000)]);
    const start = new Uint8Array(await whole.arrayBuffer()).subarray(0, 200_000);
    const body = new ReadableStream({
      start: (stream) => stream.enqueue(start),
      pull: (stream) => (how === "ends" ? stream.close() : stream.error(new Error("aborted"))),
    });
    await expectNothingStored(
      () => uploadFiles(system, multipartFiles(post(body, whole.headers))),
      "did not arrive whole, so nothing was stored",
    );
  });
});

describe("the limits", () => {
  test("allow a file of exactly MAX_FILE_MB, and stop reading one that goes past", async () => {
    vi.stubEnv("MAX_FILE_MB", "1");
    await anUpload(system, textFile("full.bin", Buffer.alloc(MB)));
    function* endless() {
      for (;;) yield Buffer.alloc(65_536);
    }
    await expectNothingStored(
      () => uploadFiles(system, [textFile(), { name: "big.bin", bytes: endless() }]),
      '"big.bin" is larger than the limit of 1 MB',
    );
  });

  test("check the type of the content, not of the name", async () => {
    vi.stubEnv("FILE_TYPES", "image/*, application/pdf");
    await anUpload(system, await aPicture("no extension"));
    await expectNothingStored(
      () => anUpload(system, textFile("not really.png")),
      '"not really.png" is text/plain, and the allowed types are image/*, application/pdf',
    );
  });

  test("cap the files in one request, and a user's unattached uploads", async () => {
    vi.stubEnv("MAX_FILES", "1");
    const user = await anAdmin();
    await expectNothingStored(
      () => uploadFiles(user, [textFile("a.txt"), textFile("b.txt")]),
      'can\'t include "b.txt": the limit is 1 file',
    );
    await db()
      .insert(files)
      .values(Array(100).fill({ uploaderId: user.id, name: "waiting" }));
    await expectNothingStored(
      () => anUpload(user),
      "can't be uploaded: the limit is 100 uploads that are not attached to anything yet",
    );
  });

  test.each([
    [{ MAX_FILE_MB: "0" }, "MAX_FILE_MB must be a whole number from 1 to 5120"],
    [{ FILE_TYPES: ".png" }, "FILE_TYPES must list media types"],
    [{ STORAGE: "s3" }, "S3_ENDPOINT must be set when STORAGE is s3"],
    [{ STORAGE: "uploadthing", UPLOADTHING_TOKEN: "sk_1" }, "UPLOADTHING_TOKEN must be the token"],
  ])("%j is refused at start", (env, message) => {
    expect(() => parseSettings(env)).toThrow(message);
  });
});

test("the sweep removes only what was abandoned more than a day ago", async () => {
  const [old, fresh, attached] = [
    await anUpload(system),
    await anUpload(system),
    await aFile(await aTicket(await aProject())),
  ];
  const [crashed, inProgress] = [await anUpload(system), await anUpload(system)];
  const keyOf = async (id: number) =>
    (await db().select().from(blobs).where(eq(blobs.fileId, id)))[0].key;
  const gone = [await keyOf(old), await keyOf(crashed), "half"];

  const twoDaysAgo = new Date(Date.now() - 2 * 86_400_000);
  await db()
    .update(files)
    .set({ createdAt: twoDaysAgo })
    .where(sql`id in ${[old, attached]}`);
  for (const [id, heldUntil] of [
    [crashed, twoDaysAgo],
    [inProgress, new Date(Date.now() + 60_000)],
  ] as const) {
    await db().update(blobs).set({ fileId: null, heldUntil }).where(eq(blobs.fileId, id));
  }
  const leftover = `${process.env.DATA_DIR}/scratch/leftover`;
  await mkdir(leftover);
  await writeFile(`${leftover}/half`, "");
  await utimes(leftover, twoDaysAgo, twoDaysAgo);

  const before = await filesOnDisk();
  await sweepFiles();
  expect(before).toEqual([...(await filesOnDisk()), ...gone].sort());
  expect((await getFiles(system, [old, fresh, attached])).map(({ id }) => id)).toEqual([
    fresh,
    attached,
  ]);
});

test("formatSize picks a readable unit", () => {
  expect([0, 999, 1536, 30 * MB, 1024 * MB].map(formatSize)).toEqual([
    "0 B",
    "999 B",
    "1.5 KB",
    "30 MB",
    "1 GB",
  ]);
});
