import { createHash } from "node:crypto";
import { expect, vi } from "vitest";
import { getImport } from "@/lib/channels/import/uploads/queries";
import { startImport } from "@/lib/channels/import/uploads/start";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { loadSecrets } from "@/lib/platform/server/secrets";
import { ensureIndexed } from "@/lib/tracker/search/reindex";
import { listTrash } from "@/lib/tracker/trash/queries";
import { signedIn } from "../accounts";
import { contentOf } from "../files";
import { INBOX, aMessage } from "../inbound";
import { runDelayedJobs } from "../jobs";
import { outboxOf } from "../mail";
import { titlesFound } from "../search";
import { type Facts, answerTo } from "./fill";

/** Checks a restored installation by using it as its users would. */
export async function expectIntact(facts: Facts) {
  vi.stubEnv("MAIL_INBOX", INBOX);
  // The checks below must not depend on AUTH_SECRET, which can differ where a backup is restored.
  vi.stubEnv("AUTH_SECRET", "not the one that the backup was made under");
  await loadSecrets();
  await ensureIndexed();

  const admin = await signedIn(facts);
  for (const [path, answer] of Object.entries(facts.answers)) {
    expect(await answerTo(facts.token, path), path).toMatchObject(answer);
  }
  expect(facts.files.length).toBeGreaterThan(3);
  for (const { id, sha256, ...wanted } of facts.files) {
    const bytes = await contentOf(admin, id, wanted);
    expect(createHash("sha256").update(bytes).digest("hex")).toBe(sha256);
  }
  const trash = await listTrash(admin, "ticket", 1);
  expect(trash.items.map(({ name }) => name)).toEqual([facts.trashedTicket]);

  const { queuedMail, waitingImport } = facts;
  await startImport(admin, waitingImport.id);
  await runDelayedJobs();
  await runDelayedJobs();
  expect((await outboxOf(queuedMail.to)).map(({ text }) => text).join()).toContain(queuedMail.text);
  expect((await getImport(admin, waitingImport.projectId, waitingImport.id)).status).toBe("done");
  expect(await titlesFound(admin, waitingImport.title)).toEqual([waitingImport.title]);

  const text = "A reply to a mail from before.";
  await receiveMail(await aMessage({ email: queuedMail.to }, facts.replyAddress, { text }), {
    way: "pipe",
  });
  const comments = await answerTo(facts.token, `tickets/${facts.ticketId}/comments`);
  expect(comments.at(-1).text).toBe(text);
}
