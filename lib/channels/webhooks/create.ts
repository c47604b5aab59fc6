import { eq } from "drizzle-orm";
import { webhooks } from "@/db/schema";
import { webhookJournal } from "@/lib/accounts/webhooks/journal";
import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { webhookInput } from "./input";
import { newSecret } from "./signature";

export const MAX_WEBHOOKS = 20;

export const createWebhook = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId);
  await authorize(tx, actor, "manage", project);
  const values = parse(webhookInput, input);
  if ((await tx.$count(webhooks, eq(webhooks.projectId, project.id))) >= MAX_WEBHOOKS) {
    throw new Conflict(`A project can have ${MAX_WEBHOOKS} webhooks. Delete one first.`);
  }

  const { id } = await tx.journal.create(webhookJournal, {
    ...values,
    projectId: project.id,
    creatorId: actor.id,
    secret: newSecret(),
  });
  return { id, projectId: project.id };
});
