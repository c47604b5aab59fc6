import { expect, test, vi } from "vitest";
import { aClient } from "@/test/api";
import { TICKET, aMember, aProject, aTicket } from "@/test/factories";
import { filesOnDisk, picture } from "@/test/files";
import { runJobs } from "@/test/jobs";

async function anEditor() {
  const project = await aProject();
  const { call, json } = await aClient(await aMember(project, "create tickets", "edit tickets"));
  return { project, ticket: await aTicket(project), call, json };
}

function multipartBody(files: Record<string, string | Buffer>) {
  const body = new FormData();
  for (const [name, content] of Object.entries(files))
    body.append("file", new Blob([content as BlobPart]), name);
  return body;
}

test("an upload is attached by file_ids, and its previews can be fetched", async () => {
  const { project, call, json } = await anEditor();
  const png = await picture().png().toBuffer();
  const uploaded = await call("POST", "uploads", multipartBody({ "shot.bin": png }));
  const { id } = await uploaded.json();
  expect([uploaded.status, uploaded.headers.get("location")]).toEqual([
    201,
    `http://localhost:3000/api/v2/files/${id}`,
  ]);

  await runJobs();
  const ticket = await json("POST", `projects/${project.id}/tickets`, {
    ...TICKET,
    file_ids: [id],
  });
  const variants = ["preview.webp", "thumbnail.webp"];
  expect(ticket.files).toEqual([
    { id, name: "shot.bin", size: png.length, content_type: "image/png", revision: 1, variants },
  ]);
  expect(await json("GET", `tickets/${ticket.id}/files`)).toEqual(ticket.files);
  const thumbnail = await call("GET", `files/${id}/content?variant=thumbnail.webp`);
  expect(thumbnail.headers.get("content-type")).toBe("image/webp");

  const two = await json("POST", "uploads", multipartBody({ "a.txt": "a", "b.txt": "b" }));
  await call("POST", `tickets/${ticket.id}/comments`, {
    text: "Two more",
    file_ids: two.map(({ id }) => id),
  });
  expect((await json("GET", `tickets/${ticket.id}/comments`))[0].files).toEqual(two);
});

test("a file is added, replaced, removed and restored, and the past ticket shows its old revision", async () => {
  const { ticket, call, json } = await anEditor();
  const first = await json(
    "POST",
    `tickets/${ticket.id}/files`,
    multipartBody({ "v1.txt": "first" }),
  );
  const file = `files/${first.id}`;
  expect(await json("PUT", file, multipartBody({ "v2.txt": "second" }))).toMatchObject({
    id: first.id,
    name: "v2.txt",
    revision: 2,
  });
  expect(
    await (await call("GET", `${file}/content`, undefined, { range: "bytes=0-2" })).text(),
  ).toBe("sec");

  const [, added] = await json("GET", `tickets/${ticket.id}/journal`);
  expect(added.lines).toMatchObject([{ property: "files", new: first.id, new_label: "v1.txt" }]);
  expect((await json("GET", `tickets/${ticket.id}?at=${added.created_at}`)).files).toEqual([first]);

  expect((await call("DELETE", file)).status).toBe(204);
  expect(await json("GET", `${file}/content`)).toEqual({
    error: "The file you were looking for could not be found.",
  });
  expect((await json("POST", `${file}/restore`)).name).toBe("v2.txt");
});

test("a refusal names the file and the limit", async () => {
  vi.stubEnv("MAX_FILE_MB", "1");
  const { ticket, call } = await anEditor();
  const refused = await call(
    "POST",
    `tickets/${ticket.id}/files`,
    multipartBody({ "big.bin": Buffer.alloc(2 ** 21) }),
  );
  expect([refused.status, (await refused.json()).error]).toEqual([
    422,
    'File "big.bin" is larger than the limit of 1 MB.',
  ]);
});

test("an upload repeated under its Idempotency-Key is stored once", async () => {
  const { ticket, json } = await anEditor();
  const send = (content: string) =>
    json("POST", `tickets/${ticket.id}/files`, multipartBody({ "a.txt": content }), {
      "idempotency-key": "one",
    });
  const first = await send("same");
  const stored = await filesOnDisk();
  expect(await send("same")).toEqual(first);
  expect((await send("other")).fields).toHaveProperty("idempotency_key");
  expect(await filesOnDisk()).toEqual(stored);
});
