import { sql } from "drizzle-orm";
import { beforeEach, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { system } from "@/lib/core/permissions";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { ADMINS_ONLY, expectRefusal, missing } from "@/test/expectations";
import { aUser, anAdmin } from "@/test/factories";
import { aFailedJob } from "@/test/failed-jobs";
import { anUpload, textFile } from "@/test/files";
import { deleteJobs, updateJobs } from "@/test/job-table";
import { queuedJobs, runJobs } from "@/test/jobs";
import { discardJob, listFailedJobs, retryJob } from "./failed-jobs";
import { measureQueue } from "./queue";
import { measureDatabase, measureStores } from "./usage";

const failedJobs = async () => (await listFailedJobs(system, 1)).jobs;

beforeEach(async () => {
  await deleteJobs();
});

it("is for admins only", async () => {
  const [user, admin, id] = [await aUser(), await anAdmin(), await aFailedJob()];
  const before = await failedJobs();
  for (const query of [measureQueue, measureDatabase, measureStores]) {
    await expectRefusal(() => query(user), ADMINS_ONLY);
    await query(admin);
  }
  await expectRefusal(() => listFailedJobs(user, 1), ADMINS_ONLY);
  await expectRefusal(() => retryJob(user, id), ADMINS_ONLY);
  await expectRefusal(() => discardJob(user, id), ADMINS_ONLY);
  expect(await failedJobs()).toEqual(before);

  await discardJob(admin, id);
  expect(await queuedJobs()).toEqual([]);
});

it("counts each job once, by what it waits for", async () => {
  await enqueue(db(), "sweep", undefined, { key: "in hand" });
  await updateJobs(sql`locked_at = now()`);
  await enqueue(db(), "sweep", undefined, { delaySeconds: -600 });
  await enqueue(db(), "sweep", undefined);
  await Promise.all([aFailedJob(), aFailedJob({ givenUp: false })]);

  const { waitSeconds, ...depth } = await measureQueue(system);
  expect(depth).toEqual({ due: 2, running: 1, later: 1, givenUp: 1 });
  expect(waitSeconds).toBeGreaterThanOrEqual(600);
});

it("shows why a job failed, without the values in its query", async () => {
  await enqueue(db(), "deriveFiles", { key: "a secret, and no uuid" }, { maxAttempts: 1 });
  await expect(runJobs()).rejects.toThrow("a secret");

  const [job] = await failedJobs();
  expect(job).toMatchObject({ task: "deriveFiles", attempts: 1, nextAttemptAt: null });
  expect(job.lastError).toContain("Failed query");
  expect(job.lastError).not.toContain("a secret");

  await retryJob(system, job.id);
  await expect(runJobs()).rejects.toThrow("a secret");
  expect(await failedJobs()).toMatchObject([{ attempts: 2, nextAttemptAt: null }]);
});

it.each([true, false])("runs a failed job again at once (given up: %s)", async (givenUp) => {
  const id = await aFailedJob({ givenUp });
  await runJobs();
  expect(await failedJobs()).toMatchObject([
    { id, nextAttemptAt: givenUp ? null : expect.any(Date) },
  ]);

  await retryJob(await anAdmin(), id);
  await runJobs();
  expect(await queuedJobs()).toEqual([]);
  await expectRefusal(() => retryJob(system, id), missing("job"));
});

it("discards no job that may yet succeed, and retries none that is running", async () => {
  const id = await aFailedJob({ givenUp: false });
  await expectRefusal(() => discardJob(system, id), missing("job"));
  await expectRefusal(() => discardJob(system, "1; nonsense"), missing("job"));
  await updateJobs(sql`locked_at = now()`);
  await expectRefusal(() => retryJob(system, id), missing("job"));
  expect(await queuedJobs()).toHaveLength(1);
});

it("measures the database, and each store that is or was in use", async () => {
  const { version, bytes } = await measureDatabase(system);
  expect(version).toMatch(/^\d\d\.\d+$/);
  expect(bytes).toBeGreaterThan(1_000_000);

  const user = await anAdmin();
  for (const text of ["12345", "123"]) await anUpload(user, textFile("a.txt", text));
  const disk = { store: "disk", objects: 2, bytes: 8 };
  expect(await measureStores(system)).toEqual([{ ...disk, current: true }]);

  vi.stubEnv("STORAGE", "uploadthing").stubEnv("UPLOADTHING_TOKEN", btoa('{"appId":"a"}'));
  expect(await measureStores(system)).toEqual([
    { store: "uploadthing", objects: 0, bytes: 0, current: true },
    { ...disk, current: false },
  ]);
});
