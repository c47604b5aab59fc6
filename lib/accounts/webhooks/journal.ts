import { webhooks } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { userJournal } from "@/lib/accounts/users/journal";

export const webhookJournal = defineJournal(webhooks, {
  type: "webhook",
  lineReaders: "admins",
  // The host alone: the rest of such a URL is often a secret of the receiver's.
  identifier: (webhook) => new URL(webhook.url).host,
  attributes: ["confidential", "active"],
  secrets: ["url", "secret"],
  references: { creator: userJournal },
  labels: { url: "URL", confidential: "Confidential tickets" },
  project: (webhook) => webhook.projectId,
});
