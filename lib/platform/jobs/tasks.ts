import type { CronItem, TaskList } from "graphile-worker";

/**
 * The type of every task, by name. lib/wiring/jobs.ts adds them by declaration merging, so that
 * `enqueue` can check a payload without importing the floors above.
 *
 * @public knip does not count merging as a use of the export.
 */
// oxlint-disable-next-line typescript/no-empty-object-type
export interface Tasks {}

export type TaskName = keyof Tasks;

export type Payload<Name extends TaskName> = Parameters<Tasks[Name]>[0];

/** What a worker runs. */
export interface Jobs {
  tasks: TaskList;
  /** The tasks that run by the clock, in UTC, on one node at a time. */
  schedule: (CronItem & { task: TaskName })[];
}
