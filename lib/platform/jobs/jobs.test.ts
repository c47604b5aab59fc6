import { sql } from "drizzle-orm";
import { beforeEach, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { JOB_TABLE, deleteJobs, updateJobs } from "@/test/job-table";
import { queuedJobs, runJobs } from "@/test/jobs";
import { enqueue } from "./enqueue";
import { freeAbandonedJobs, renewLocks } from "./queue-internals";
import { startRunner } from "./runner";
import { startWorker } from "./worker";

beforeEach(() => deleteJobs());

const lockedLongAgo = () =>
  updateJobs(sql`locked_by = 'gone', locked_at = now() - interval '1 minute'`);

it("queues a job only if its transaction commits", async () => {
  const failing = db().transaction(async (tx) => {
    await enqueue(tx, "sweep", undefined);
    tx.rollback();
  });
  await expect(failing).rejects.toThrow();
  expect(await queuedJobs()).toEqual([]);

  await db().transaction((tx) => enqueue(tx, "sweep", undefined, { delaySeconds: 90 }));
  expect(await queuedJobs()).toEqual([{ task: "sweep", delay: 90 }]);
});

it("keeps one waiting job per key", async () => {
  for (const key of ["a", "a", "b"]) await enqueue(db(), "sweep", undefined, { key });
  expect(await queuedJobs()).toHaveLength(2);
});

it("takes over the job of a crashed worker, and finishes it before stopping", async () => {
  await enqueue(db(), "sweep", undefined);
  await lockedLongAgo();
  let finish: () => void;
  const task = vi.fn(() => new Promise<void>((resolve) => (finish = resolve)));

  const worker = await startWorker({ tasks: { sweep: task }, schedule: [] });
  await vi.waitFor(() => expect(task).toHaveBeenCalled(), 10_000);
  const stopped = worker.stop();
  expect(await queuedJobs()).not.toEqual([]);
  finish();
  await stopped;
  expect(await queuedJobs()).toEqual([]);
});

it("can be stopped after it has failed to write a job's result", async () => {
  for (let count = 0; count < 4; count++) await enqueue(db(), "sweep", undefined);
  const held: { id: string; finish(): void }[] = [];
  const sweep = (_, { job }) => new Promise<void>((finish) => held.push({ id: job.id, finish }));
  const runner = await startRunner(process.env.DATABASE_URL, { tasks: { sweep }, schedule: [] });
  await vi.waitFor(() => expect(held).toHaveLength(4), 10_000);

  // A foreign key keeps the first from being deleted. graphile-worker then miscounts the others.
  const [first, ...others] = held;
  await db().execute(sql`create table holds (id bigint references ${JOB_TABLE})`);
  await db().execute(sql`insert into holds values (${first.id})`);
  first.finish();
  await vi.waitFor(() => expect(runner.takesJobs).toBe(false), 10_000);
  for (const [index, { finish }] of others.entries()) {
    finish();
    await vi.waitFor(async () => expect(await queuedJobs()).toHaveLength(3 - index), 10_000);
  }
  await runner.stop();
  await db().execute(sql`drop table holds`);
});

it("leaves a long job with the worker that renews its lock", async () => {
  await enqueue(db(), "sweep", undefined);
  const [job] = await lockedLongAgo();
  await renewLocks([job.id]);
  await freeAbandonedJobs();
  await runJobs();
  expect(await queuedJobs()).toHaveLength(1);
});

it("stores a failure without the parameters of the query that failed", async () => {
  await enqueue(db(), "sweep", undefined);
  const failing = async () => void (await db().execute(sql`select ${"hunter2"}::text::integer`));
  const worker = await startWorker({ tasks: { sweep: failing }, schedule: [] });
  const stored = async () =>
    (await db().execute(sql`select last_error from graphile_worker.jobs`))[0].last_error;
  await vi.waitFor(async () => expect(await stored()).not.toBeNull(), 10_000);
  await worker.stop();
  expect(await stored()).toBe(
    'A database query failed: invalid input syntax for type integer: "[hidden]"',
  );
});
