import { urlToHttpOptions } from "node:url";
import { sql } from "drizzle-orm";
import type { ImapFlow } from "imapflow";
import { db } from "@/db/client";
import { describeError } from "@/lib/platform/log/describe-error";
import { settings } from "@/lib/platform/settings";
import { HEAD_BYTES, MAX_BYTES } from "./read";
import { receiveMail } from "./receive";

const TIME_LIMITS = { connectionTimeout: 10_000, greetingTimeout: 15_000, socketTimeout: 60_000 };
// So that a stop does not wait for a whole backlog. The next poll goes on.
const MOST_PER_POLL = 200;

/** A task: takes in the mailbox's unread messages. A failure is logged, and left to the next poll. */
export async function pollMailbox(): Promise<void> {
  const { IMAP_URL } = settings();
  if (!IMAP_URL) return;
  await db().transaction(async (tx) => {
    // The schedule starts one poll a minute among all nodes, but a slow one may still be running.
    const [turn] = await tx.execute<{ ours: boolean }>(
      sql`select pg_try_advisory_xact_lock(hashtextextended('imap', 0)) as ours`,
    );
    if (turn?.ours) await withMailbox(new URL(IMAP_URL), poll).catch(report);
  });
}

/** Signs in and opens the URL's folder, for the length of `work`. */
export async function withMailbox<Result>(
  url: URL,
  work: (client: ImapFlow) => Promise<Result>,
): Promise<Result> {
  const { ImapFlow } = await import("imapflow");
  const secure = url.protocol === "imaps:";
  const client = new ImapFlow({
    ...TIME_LIMITS,
    host: urlToHttpOptions(url).hostname!,
    port: Number(url.port) || (secure ? 993 : 143),
    secure,
    auth: { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) },
    disableAutoIdle: true,
    logger: false,
  });
  // The command in hand fails as well. With no listener, this event would end the process.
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
  for (const uid of unread.slice(0, MOST_PER_POLL)) {
    if (client.usable) await takeIn(client, uid).catch(report);
  }
}

/** Marked as read only once it is recorded. After a crash in between, it is known as a repeat. */
async function takeIn(client: ImapFlow, uid: number): Promise<void> {
  const measured = await client.fetchOne(uid, { size: true }, { uid: true });
  if (!measured) return;
  const source = (measured.size ?? 0) > MAX_BYTES ? { maxLength: HEAD_BYTES } : true;
  const message = await client.fetchOne(uid, { source }, { uid: true });
  if (!message || !message.source) return;
  await receiveMail(message.source, { way: "imap", size: measured.size });
  await client.messageFlagsAdd([uid], ["\\Seen"], { uid: true });
}

function report(error: unknown): void {
  console.error(`The IMAP mailbox could not be read: ${describeError(error)}`);
}
