import { readdir } from "node:fs/promises";
import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blobs, imports } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { system } from "@/lib/core/permissions";
import { settings } from "@/lib/platform/settings";
import { removeGarbage } from "@/lib/tracker/files/blobs";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { purgeProject } from "@/lib/tracker/trash/purge";
import { expectInvalid, expectRefusal, missing, refusalOf } from "@/test/expectations";
import { aMember, aProject, aUser, grant, revokeAll } from "@/test/factories";
import { ticketsIn } from "@/test/imports";
import { runJobs } from "@/test/jobs";
import { snapshot } from "@/test/snapshot";
import { MAX_BYTES, TOO_BIG } from "../limits";
import { chooseForImport } from "./choose";
import { discardImport } from "./discard";
import { getImport, latestImports } from "./queries";
import { startImport } from "./start";
import { importUpload, sweepImports } from "./tasks";
import { uploadImport } from "./upload";

const FILE = "Title,Due,Internal\nOne,2025-04-03,hunter2";

const incoming = (text: string) => ({ name: "old.csv", bytes: [Buffer.from(text)] });
const attempt = (attempts: number) => ({ job: { attempts } });

async function anUpload(text = FILE) {
  const project = await aProject();
  const admin = await aMember(project, "manage");
  const { id } = await uploadImport(admin, project.id, incoming(text));
  await runJobs();
  const [{ blobKey }] = await db().select().from(imports).where(eq(imports.id, id));
  const read = () => getImport(system, project.id, id);
  const isStored = async () => {
    const names = await readdir(settings().DATA_DIR, { recursive: true });
    const inTable = (await db().$count(blobs, eq(blobs.key, blobKey))) > 0;
    expect(names.some((name) => name.includes(blobKey))).toBe(inTable);
    return inTable;
  };
  return { project, admin, id, read, isStored };
}

test("a file is previewed, configured, imported in a job, and then deleted", async () => {
  const { project, admin, id, read, isStored } = await anUpload(
    FILE.replace("2025-04-03", "04/03/2025"),
  );
  expect(await read()).toMatchObject({ status: "ready", preview: { asksDateOrder: true } });
  await expectRefusal(() => startImport(admin, id), (await read()).preview.refusal);

  await chooseForImport(admin, id, { dateOrder: "mdy" });
  await chooseForImport(admin, id, { timeZone: "Asia/Tokyo" });
  await expectRefusal(
    () => startImport(admin, id),
    "The file is still being read. Wait for its preview.",
  );
  await runJobs();
  await removeGarbage();
  expect(await isStored()).toBe(true);

  await Promise.all([startImport(admin, id), startImport(admin, id)]);
  await runJobs();
  expect(await read()).toMatchObject({ status: "done", written: 1, summary: { tickets: 1 } });
  expect(await ticketsIn(project)).toMatchObject([
    { dueOn: "2025-04-03", imported: { by: { id: admin.id } } },
  ]);
  expect(await isStored()).toBe(false);
  expect(JSON.stringify(await snapshot(db()))).not.toContain("hunter2");
});

test.each([
  ["upload", (user, { project }) => uploadImport(user, project.id, incoming(FILE)), "project"],
  ["choose", (user, { id }) => chooseForImport(user, id, { skipErrors: true }), "import"],
  ["start", (user, { id }) => startImport(user, id), "import"],
  ["discard", (user, { id }) => discardImport(user, id), "import"],
])("%s is for project admins", async (_name, verb, noun) => {
  const upload = await anUpload();
  const [outsider, member] = [await aUser(), await aMember(upload.project, "create tickets")];
  await expectRefusal(() => verb(outsider, upload), missing(noun));
  expect((await refusalOf(() => verb(member, upload))).message).toMatch(/admin/);
  expect(await latestImports(member, upload.project.id)).toEqual([]);

  await grant(member, upload.project, "manage");
  const before = await snapshot(db());
  await verb(member, upload);
  expect((await snapshot(db())).imports).not.toBe(before.imports);
});

test("bad uploads and choices are refused, and a file declared too big is not read", async () => {
  const { project, admin, id } = await anUpload();
  const bytes = { [Symbol.iterator]: () => expect.unreachable() };
  await expectRefusal(
    () => uploadImport(admin, project.id, { name: "a", bytes, size: MAX_BYTES + 1 }),
    TOO_BIG,
  );
  await expectRefusal(() => uploadImport(admin, project.id, incoming("")), "The file is empty.");
  await expectInvalid(() => chooseForImport(admin, id, { timeZone: "Mars" }), {
    timeZone: "is not a known time zone",
  });
  await expectInvalid(() => chooseForImport(admin, id, { states: { a: 999 } }), {
    states: "include one that does not exist",
  });
});

test("a job that is run again, even at the same time, imports once", async () => {
  const { project, admin, id, read } = await anUpload();
  await startImport(admin, id);
  await Promise.all([importUpload({ id }, attempt(1)), importUpload({ id }, attempt(2))]);
  await importUpload({ id }, attempt(9));
  expect(await read()).toMatchObject({ status: "done", summary: { tickets: 1 } });
  expect(await ticketsIn(project)).toHaveLength(1);
});

test("a job whose workers keep dying fails clearly", async () => {
  const { project, admin, id, read, isStored } = await anUpload();
  await startImport(admin, id);
  await importUpload({ id }, attempt(4));
  await runJobs();
  expect(await read()).toMatchObject({
    status: "failed",
    error: expect.stringContaining("stopped"),
  });
  expect([await ticketsIn(project), await isStored()]).toEqual([[], false]);
});

test("the right to import is checked again when the job runs", async () => {
  const { project, admin, id, read } = await anUpload();
  await startImport(admin, id);
  await revokeAll(admin);
  await runJobs();
  expect(await read()).toMatchObject({ status: "failed", error: missing("project") });
  expect(await ticketsIn(project)).toEqual([]);
});

test("progress is visible before the tickets are, and stopping the import leaves nothing", async () => {
  const { project, admin, id, read, isStored } = await anUpload("Title,Tags\nOne,new");
  await startImport(admin, id);
  let job: Promise<void>;
  // An import writes its tags last, so holding the tags lock pauses it just before it commits.
  await db().transaction(async (tx) => {
    await advisoryLock(tx, `tags:${project.id}`);
    job = importUpload({ id }, attempt(1));
    await expect
      .poll(read, { timeout: 20_000 })
      .toMatchObject({ status: "running", written: 1, total: 1 });
    expect(await ticketsIn(project)).toEqual([]);
    await discardImport(admin, id);
  });
  await job;
  await runJobs();
  expect([await ticketsIn(project), await isStored()]).toEqual([[], false]);
});

test("the file is deleted when it is abandoned, and when its project is purged", async () => {
  const [left, fresh] = [await anUpload(), await anUpload()];
  await db()
    .update(imports)
    .set({ updatedAt: sql`now() - interval '25 hours'` })
    .where(eq(imports.id, left.id));
  await sweepImports();
  await runJobs();
  expect(await left.read()).toMatchObject({ status: "failed", preview: null });
  expect([await left.isStored(), await fresh.isStored()]).toEqual([false, true]);

  await deleteProject(system, fresh.project.id);
  await purgeProject(system, fresh.project.id);
  await runJobs();
  expect(await fresh.isStored()).toBe(false);
});
