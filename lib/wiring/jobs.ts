import type { JobHelpers, TaskList } from "graphile-worker";
import { importUpload, previewUpload, sweepImports } from "@/lib/channels/import/uploads/tasks";
import { pollMailbox } from "@/lib/channels/inbound/imap";
import { fetchFromResend } from "@/lib/channels/inbound/resend-fetch";
import { recordIfRefused } from "@/lib/channels/mail/bounces/record";
import { LETTERS } from "@/lib/channels/mail/letters";
import { notify } from "@/lib/channels/notifications/notify";
import { warnOfTargets } from "@/lib/channels/notifications/target-warnings";
import { deliverWebhook } from "@/lib/channels/webhooks/deliver";
import { switchOffOrphanedWebhooks } from "@/lib/channels/webhooks/switch-off";
import { sweep } from "@/lib/ops/sweep";
import type { Jobs } from "@/lib/platform/jobs/tasks";
import { deliverMail } from "@/lib/platform/mail/deliver";
import { readMentionBacklog } from "@/lib/tracker/backlinks/backlog";
import { removeGarbage } from "@/lib/tracker/files/blobs";
import { deriveFiles } from "@/lib/tracker/files/derive";
import { sweepFiles } from "@/lib/tracker/files/sweep";
import { recomputeRequests } from "@/lib/tracker/targets/recompute";

/**
 * Every task, under the name that its jobs are stored with. A crash can make a job run twice, and
 * what a job is about may be gone by the time it runs: a task must be ready for both.
 */
const TASKS = {
  async deliverMail({ mailId }: { mailId: number }): Promise<void> {
    await deliverMail(mailId, LETTERS);
    await recordIfRefused(mailId);
  },
  fetchFromResend,
  notify,
  pollMailbox,
  deriveFiles,
  removeGarbage,
  deliverWebhook,
  sweep,
  switchOffOrphanedWebhooks,
  sweepFiles,
  previewUpload,
  importUpload,
  sweepImports,
  readMentionBacklog,
  recomputeRequests,
  warnOfTargets: () => warnOfTargets(),
} satisfies Record<string, (payload: never, helpers: JobHelpers) => Promise<void>>;

export const JOBS: Jobs = {
  // `enqueue` has checked each payload's type.
  tasks: TASKS as TaskList,
  schedule: [
    { task: "pollMailbox", match: "* * * * *" },
    { task: "warnOfTargets", match: "* * * * *" },
    { task: "sweepFiles", match: "7 * * * *" },
    { task: "sweepImports", match: "37 * * * *" },
    { task: "sweep", match: "*/15 * * * *" },
    { task: "switchOffOrphanedWebhooks", match: "*/15 * * * *" },
  ],
};

type AllTasks = typeof TASKS;
type AllLetters = typeof LETTERS;

declare module "@/lib/platform/jobs/tasks" {
  interface Tasks extends AllTasks {}
}

declare module "@/lib/platform/mail/letters" {
  interface Letters extends AllLetters {}
}
