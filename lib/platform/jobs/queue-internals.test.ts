import { sql } from "drizzle-orm";
import postgres from "postgres";
import { beforeEach, expect, it, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { JOB_TABLE, deleteJobs, updateJobs } from "@/test/job-table";
import { queuedJobs, runJobs } from "@/test/jobs";
import { enqueue, runNow } from "./enqueue";
import { freeAbandonedJobs, hasRunningWorker, lockJobRow } from "./queue-internals";
import { startWorker } from "./worker";

// jobs.test.ts covers the renewal of locks, and lib/ops/backup/restore.test.ts the jobs of a backup.

beforeEach(() => deleteJobs());

// A new column may hold something that a backup has to keep, or that freeing a lock has to clear.
it("knows every column of the job table", async () => {
  await enqueue(db(), "sweep", undefined);
  const [job] = await db().execute(sql`select * from ${JOB_TABLE}`);
  expect(Object.keys(job).sort().join(" ")).toBe(
    "attempts created_at flags id is_available job_queue_id key last_error locked_at locked_by max_attempts payload priority revision run_at task_id updated_at",
  );
});

it("frees a stale lock, so that a worker takes the job again", async () => {
  await enqueue(db(), "sweep", undefined);
  await updateJobs(sql`locked_by = 'gone', locked_at = now() - interval '1 minute'`);
  await runJobs();
  expect(await queuedJobs()).toHaveLength(1);
  await freeAbandonedJobs();
  await runJobs();
  expect(await queuedJobs()).toEqual([]);
});

it("keeps workers from a job whose row is locked", async () => {
  await enqueue(db(), "sweep", undefined);
  const [{ id }] = await db().execute(sql`select id from graphile_worker.jobs`);
  await db().transaction(async (tx) => {
    await lockJobRow(tx, Number(id));
    await runJobs();
  });
  expect(await queuedJobs()).toHaveLength(1);
  await runJobs();
  expect(await queuedJobs()).toEqual([]);
});

it("finds a job by its task and its payload", async () => {
  const later = { delaySeconds: 600 };
  await enqueue(db(), "importUpload", { id: 1 }, later);
  await enqueue(db(), "importUpload", { id: 2 }, later);
  await enqueue(db(), "previewUpload", { id: 1 }, later);
  await runNow(db(), "importUpload", { id: 1 });
  expect((await queuedJobs()).map(({ delay }) => delay === 600)).toEqual([false, true, true]);
});

it("sees whether a worker is running", async () => {
  const client = postgres(process.env.DATABASE_URL, { max: 1 });
  onTestFinished(() => client.end());
  expect(await hasRunningWorker(client)).toBe(false);
  const worker = await startWorker({ tasks: { sweep() {} }, schedule: [] });
  onTestFinished(() => worker.stop());
  await expect.poll(() => hasRunningWorker(client), { timeout: 30_000 }).toBe(true);
});
