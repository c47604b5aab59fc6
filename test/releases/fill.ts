import { vi } from "vitest";
import { db } from "@/db/client";
import { blobs } from "@/db/schema";
import { createTokenFor } from "@/lib/accounts/api-tokens/create";
import { linkIdentity } from "@/lib/accounts/identities/link";
import { requestLink } from "@/lib/accounts/users/request-link";
import { serveApi } from "@/lib/channels/api/serve";
import { uploadImport } from "@/lib/channels/import/uploads/upload";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { setMailPreference } from "@/lib/channels/notifications/preference";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { updateWebhook } from "@/lib/channels/webhooks/update";
import { system, visitor } from "@/lib/core/permissions";
import { fillDemo } from "@/lib/ops/demo/fill";
import { loadSecrets } from "@/lib/platform/server/secrets";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { removeFile } from "@/lib/tracker/files/remove";
import { replaceContent } from "@/lib/tracker/files/replace";
import { sendInvitation } from "@/lib/tracker/invitations/send";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { makeTicket } from "@/lib/tracker/topics/make-ticket";
import { listTrash } from "@/lib/tracker/trash/queries";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { aProfile, signedIn } from "../accounts";
import { DEVICE } from "../factories";
import { aFile, aPicture, textFile } from "../files";
import { importInto } from "../imports";
import { INBOX, aMessage, replyAddress } from "../inbound";
import { runDelayedJobs } from "../jobs";
import { aReceiver } from "../receiver";

/**
 * The credentials and expected results of an installation when it was backed up. Each release's are
 * stored beside its backup, so never rename or remove a property.
 */
export interface Facts {
  email: string;
  password: string;
  token: string;
  ticketId: number;
  replyAddress: string;
  /** API responses, keyed by their path under /api/v2. */
  answers: Record<string, unknown>;
  files: { id: number; revision: string; variant?: string; sha256: string }[];
  trashedTicket: string;
  queuedMail: { to: string; text: string };
  waitingImport: { id: number; projectId: number; title: string };
}

// The characters that COPY escapes, and some that a wrong encoding would lose.
const AWKWARD =
  'Tab\there, a backslash \\ and \\N, "quotes",\n\\.\nżółć, 漢字 and 🎟️ in one zeppelin.';
const PROJECT = { id: 1 };

/**
 * Fills an installation with the demo and with rows in every other table, all through the real
 * verbs.
 */
export async function fillInstallation(): Promise<Facts> {
  vi.stubEnv("MAIL_INBOX", INBOX);
  vi.stubEnv("WEBHOOK_ALLOW", "127.0.0.1");
  await loadSecrets();
  const { password } = await fillDemo();
  const ada = await signedIn({ email: "ada@example.com", password });
  const ben = await signedIn({ email: "ben@example.com", password });
  const { token } = await createTokenFor(system, { email: ada.email, name: "Deploys" });
  await setMailPreference(ben, { mailPreference: "everything" });
  await linkIdentity(ben, aProfile());
  await requestLink(visitor, "reset", { email: "dev@example.com" }, DEVICE);
  const thing = { thingType: "project", thingId: PROJECT.id } as const;
  await sendInvitation(ada, thing, { email: "noor@example.com" });

  const receiver = await aReceiver();
  const hook = await createWebhook(ada, PROJECT.id, { url: receiver.url });
  const draft = { title: "Awkward text", description: AWKWARD, tags: ["bug"], dueOn: "2027-03-04" };
  const ticket = await makeTicket.once("a form's key", ada, 1, draft);
  await watchTicket(ben, ticket.id, { watching: true });
  await updateTicket(ada, ticket.id, { title: "Awkward text, kept", priority: "high" });
  await deleteComment(ada, (await createComment(ada, ticket.id, { text: "Never mind." })).id);
  const address = await replyAddress(ben, ticket);
  await receiveMail(await aMessage(ben, address, { text: "Seen it too." }), { way: "pipe" });

  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  await replaceContent(ada, await aFile(ticket, textFile("dump.bin", everyByte), ada), [
    textFile(),
  ]);
  await removeFile(ada, await aFile(ticket, await aPicture(), ada));
  await importInto(PROJECT, "Key,Title,Description\nOLD-1,Imported long ago,From the old tracker");
  const waiting = await uploadImport(ada, PROJECT.id, textFile("old.csv", "Title\nStill waiting"));

  // A job can queue another with a delay.
  await runDelayedJobs();
  await runDelayedJobs();
  // Another program may get the receiver's port later, so a restored copy must not post to it.
  await updateWebhook(ada, hook.id, { active: false });
  receiver.close();

  const text = "Queued when the backup was made.";
  await createComment(ada, ticket.id, { text });
  await sendInvitation(ada, thing, { email: "kofi@example.com" });

  const paths = ["", "/comments", "/journal"].map((part) => `tickets/${ticket.id}${part}`);
  paths.push("tickets?search=zeppelin", "tickets?search=漢字", "topics/1/posts", "me", "groups");
  paths.push("states", "projects", `projects/${PROJECT.id}/webhooks`, "tickets/1/journal");
  const answers: Facts["answers"] = {};
  for (const path of paths) answers[path] = await answerTo(token, path);
  return {
    email: ada.email,
    password,
    token,
    ticketId: ticket.id,
    replyAddress: address,
    answers,
    files: await storedFiles(),
    trashedTicket: (await listTrash(ada, "ticket", 1)).items[0].name,
    queuedMail: { to: ben.email, text },
    waitingImport: { id: waiting.id, projectId: PROJECT.id, title: "Still waiting" },
  };
}

export async function answerTo(token: string, path: string) {
  const headers = { authorization: `Bearer ${token}` };
  const response = await serveApi(new Request(`http://localhost/api/v2/${path}`, { headers }));
  if (!response.ok)
    throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return response.json();
}

async function storedFiles() {
  const all = await db().select().from(blobs);
  return all.flatMap(({ originalKey, name, digest, ...own }) => {
    const { fileId, revision } = all.find(({ key }) => key === originalKey) ?? own;
    const variant = originalKey ? name : undefined;
    return fileId ? { id: fileId, revision: String(revision), variant, sha256: digest } : [];
  });
}
