import { mkdir, rm } from "node:fs/promises";
import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { anUpload, filesOnDisk } from "@/test/files";
import { removeGarbage } from "./blobs";
import { findContent } from "./content";
import { removeFile } from "./remove";
import { diskPath } from "./stores/disk";

test("a blob that cannot be removed does not stop the removal of the others", async () => {
  const ids = [await anUpload(system), await anUpload(system), await anUpload(system)];
  const stuck = diskPath(process.env.DATA_DIR, await findContent(system, ids[0]));
  await rm(stuck);
  await mkdir(stuck);
  for (const id of ids) await removeFile(system, id);

  await expect(removeGarbage()).rejects.toThrow("EISDIR");
  expect(await filesOnDisk()).toEqual([]);
});
