import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { expectRefusal, missing } from "@/test/expectations";
import { aProject, aTicket, anAdmin } from "@/test/factories";
import { aFile, anUpload, contentOf } from "@/test/files";
import { discardUpload } from "./remove";

test("only its uploader can discard an upload", async () => {
  const [uploader, other] = [await anAdmin(), await anAdmin()];
  const id = await anUpload(uploader);
  await expectRefusal(() => discardUpload(other, id), missing("file"));
  await discardUpload(uploader, id);
  await expectRefusal(() => contentOf(uploader, id), missing("file"));
});

test("a draft that still lists an upload cannot remove it once it is attached", async () => {
  const id = await aFile(await aTicket(await aProject()));
  await expectRefusal(() => discardUpload(system, id), missing("file"));
  expect(String(await contentOf(system, id))).toBe("Some notes");
});
