import { urlToHttpOptions } from "node:url";
import { sql } from "drizzle-orm";
import type { ImapFlow } from "imapflow";
import { db } from "@/db/client";
import { describeError } from "@/lib/platform/log/describe-error";
import { settings } from "@/lib/platform/settings";
import { HEAD_BYTES, MAX_BYTES } from "./read";
import { receiveMail } from "./receive";

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 15_000, socketTimeout: 60_000 };
// The limit keeps a shutdown from waiting for a whole backlog. The next poll takes the rest.
const MAX_MESSAGES_PER_POLL = 200;

/**
 * A background task that receives the mailbox's unread messages. It logs failures, and the next
 * poll tries again.
 */
export async function pollMailbox(): Promise<void> {
  const { IMAP_URL } = settings();
  if (!IMAP_URL) return;
  await db().transaction(async (tx) => {
    // The schedule starts one poll a minute among all nodes, but a slow one may still be running.
    const [lock] = await tx.execute<{ acquired: boolean }>(
      sql`select pg_try_advisory_xact_lock(hashtextextended('imap', 0)) as acquired`,
    );
    if (lock?.acquired) await withMailbox(new URL(IMAP_URL), poll).catch(logFailure);
  });
}

/** Signs in, opens the folder that the URL names, runs `work`, and disconnects. */
export async function withMailbox<Result>(
  url: URL,
  work: (client: ImapFlow) => Promise<Result>,
): Promise<Result> {
  const { ImapFlow } = await import("imapflow");
  const secure = url.protocol === "imaps:";
  const client = new ImapFlow({
    ...TIMEOUTS,
    host: urlToHttpOptions(url).hostname!,
    port: Number(url.port) || (secure ? 993 : 143),
    secure,
    auth: { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) },
    disableAutoIdle: true,
    logger: false,
  });
  // The running command rejects too, so the error is not lost. Without a listener, this event would
  // crash the process.
  client.on("error", () => {});

  try {
    await client.connect();
    await client.mailboxOpen(decodeURIComponent(url.pathname.slice(1)) || "INBOX");
    const result = await work(client);
    await client.logout();
    return result;
  } finally {
    client.close();
  }
}

async function poll(client: ImapFlow): Promise<void> {
  const unread = (await client.search({ seen: false }, { uid: true })) || [];
  for (const uid of unread.slice(0, MAX_MESSAGES_PER_POLL)) {
    if (client.usable) await receiveByUid(client, uid).catch(logFailure);
  }
}

/**
 * Marks the message as read only after it is recorded. If the process crashes in between, the next
 * poll recognizes an accepted message as a duplicate.
 */
async function receiveByUid(client: ImapFlow, uid: number): Promise<void> {
  const metadata = await client.fetchOne(uid, { size: true }, { uid: true });
  if (!metadata) return;
  const source = (metadata.size ?? 0) > MAX_BYTES ? { maxLength: HEAD_BYTES } : true;
  const message = await client.fetchOne(uid, { source }, { uid: true });
  if (!message || !message.source) return;
  await receiveMail(message.source, { way: "imap", size: metadata.size });
  await client.messageFlagsAdd([uid], ["\\Seen"], { uid: true });
}

function logFailure(error: unknown): void {
  console.error(`The IMAP mailbox could not be read: ${describeError(error)}`);
}
