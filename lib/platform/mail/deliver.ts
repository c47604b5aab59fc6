import { createHash } from "node:crypto";
import { and, eq, isNotNull, isNull, or } from "drizzle-orm";
import { db } from "@/db/client";
import { type Mail, mails, users } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { redact } from "@/lib/platform/log/redact";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { compose } from "./compose";
import type { Letter, LetterName, Letters } from "./letters";
import { Deferred, type Message, Refused } from "./message";
import { chosenTransport } from "./transports";

// The queue's own delays grow to hours, and mail should go out soon after an outage ends.
const MAX_RETRY_SECONDS = 60;

/**
 * Makes one attempt to send a mail. Unless it is sent, refused or no longer wanted, this queues the
 * next.
 */
export async function deliverMail(mailId: number, letters: Letters): Promise<void> {
  const byId = eq(mails.id, mailId);
  const [mail] = await db()
    .select()
    .from(mails)
    .where(and(byId, isNull(mails.refusedAt)));
  if (!mail) return;

  const letter: Letter<object> = letters[mail.letter as LetterName];
  const message = (await isWanted(mail, letter)) && (await messageOf(mail, letter));
  if (message) {
    try {
      await chosenTransport()(message);
    } catch (error) {
      return recordFailure(mail, letter, error as Error);
    }
  }
  await db().delete(mails).where(byId);
}

async function isWanted(mail: Mail, letter: Letter<object>): Promise<boolean> {
  const recipient = or(eq(users.email, mail.recipient), eq(users.id, mail.userId ?? 0));
  if ((await db().$count(users, and(recipient, isNotNull(users.archivedAt)))) > 0) return false;
  return letter.stillWanted?.(mail.props as object) ?? true;
}

/**
 * The message is stored before it is sent, so that every attempt is identical and a provider can
 * recognize a repeat.
 */
async function messageOf(mail: Mail, letter: Letter<object>): Promise<Message | undefined> {
  if (letter.load) return freshMessageOf(mail, letter);
  if (mail.message) return mail.message as Message;
  const message = await compose(mail.recipient, letter, mail.props as object);
  await db().update(mails).set({ message }).where(eq(mails.id, mail.id));
  return message;
}

/**
 * Composes a message without storing it, so that erasing a secret need not reach the queue. Its id
 * stays the same for as long as its content does.
 */
async function freshMessageOf(mail: Mail, letter: Letter<object>): Promise<Message | undefined> {
  const loaded = await letter.load!(mail.props as object);
  if (!loaded) return undefined;
  const { id, ...composed } = await compose(loaded.to, letter, loaded.props);
  const message = { ...composed, date: mail.createdAt.toISOString() };
  const digest = createHash("sha256")
    .update(JSON.stringify([mail.id, message]))
    .digest("hex");
  return { ...message, id: id.replace(/^[^@]+/, digest.slice(0, 40)) };
}

async function recordFailure(mail: Mail, letter: Letter<object>, error: Error): Promise<void> {
  const { id, attempts } = mail;
  const refused = error instanceof Refused;
  // A server's error may echo the password that it rejects, or the link that it objects to.
  const lastError = excerpt(cleanLine(redact(error.message)), 500);
  if (refused || attempts === 0) {
    console.error(`Mail ${id} was ${refused ? "refused" : "delayed"}: ${lastError}`);
  }

  await db().transaction(async (tx) => {
    const props = letter.retryable ? mail.props : null;
    const erased = refused && { refusedAt: new Date(), props, message: null };
    await tx
      .update(mails)
      .set({ attempts: attempts + 1, lastError, ...erased })
      .where(eq(mails.id, id));
    if (refused) return;

    const backOff = Math.min(2 ** (attempts + 1), MAX_RETRY_SECONDS);
    const delaySeconds = Math.max(backOff, error instanceof Deferred ? error.seconds : 0);
    await enqueue(tx, "deliverMail", { mailId: id }, { delaySeconds });
  });
}
