import { sql } from "drizzle-orm";
import { beforeEach, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { links, signIns, submissions, throttles } from "@/db/schema";
import { aUser } from "@/test/factories";
import { queuedJobs, runJobs } from "@/test/jobs";
import { enqueue } from "./enqueue";
import { freeAbandonedJobs, renewLocks } from "./locks";
import { startWorker } from "./worker";

beforeEach(() => db().execute(sql`delete from graphile_worker._private_jobs`));

const lockedLongAgo = () =>
  db().execute<{ id: string }>(sql`update graphile_worker._private_jobs
    set locked_by = 'gone', locked_at = now() - interval '1 minute' returning id`);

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

  const worker = await startWorker({ sweep: task });
  await vi.waitFor(() => expect(task).toHaveBeenCalled(), 10_000);
  const stopped = worker.stop();
  expect(await queuedJobs()).not.toEqual([]);
  finish();
  await stopped;
  expect(await queuedJobs()).toEqual([]);
});

it("leaves a long job with the worker that renews its lock", async () => {
  await enqueue(db(), "sweep", undefined);
  const [job] = await lockedLongAgo();
  await renewLocks([job.id]);
  await freeAbandonedJobs();
  await runJobs();
  expect(await queuedJobs()).toHaveLength(1);
});

it("sweeps away what has expired, and nothing else", async () => {
  const { id: userId } = await aUser();
  for (const [key, days] of [
    ["old", -8],
    ["new", 1],
  ] as const) {
    const expiresAt = new Date(Date.now() + days * 86_400_000);
    await db().insert(signIns).values({ keyHash: key, userId, method: "password", expiresAt });
    await db().insert(links).values({ tokenHash: key, purpose: "reset", expiresAt });
    await db().insert(throttles).values({ key, count: 1, expiresAt });
    await db().insert(submissions).values({ fingerprint: key, createdAt: expiresAt });
  }
  await enqueue(db(), "sweep", undefined);
  await runJobs();
  for (const key of [signIns.keyHash, links.tokenHash, throttles.key, submissions.fingerprint]) {
    expect(await db().select({ key }).from(key.table)).toEqual([{ key: "new" }]);
  }
});
