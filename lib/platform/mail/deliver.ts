import { and, eq, isNotNull, isNull, or } from "drizzle-orm";
import { db } from "@/db/client";
import { type Mail, mails, users } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { describeError } from "@/lib/platform/log/describe-error";
import { redact } from "@/lib/platform/log/redact";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { messageForAttempt } from "./attempt";
import type { Letter, LetterName, Letters } from "./letters";
import { Blocked, Deferred, Refused } from "./message";
import { chosenTransport } from "./transports";

// The queue's own delays grow to hours, and mail should go out soon after an outage ends.
const MAX_RETRY_SECONDS = 60;
// A quota can last a day, and providers penalize a client that keeps knocking. So after about an
// hour, blocked mail slows down.
const QUICK_ATTEMPTS = 60;
const BLOCKED_RETRY_SECONDS = 15 * 60;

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
  const message = (await isWanted(mail, letter)) && (await messageForAttempt(mail, letter));
  if (message) {
    if (mail.attempts > 0) await letter.beforeRetry?.(mail.props as object);
    try {
      await chosenTransport()(message);
    } catch (error) {
      return recordFailure(mail, letter, error);
    }
    await letter.afterSending?.(mail.props as object);
  }
  await db().delete(mails).where(byId);
}

async function isWanted(mail: Mail, letter: Letter<object>): Promise<boolean> {
  const recipient = or(eq(users.email, mail.recipient), eq(users.id, mail.userId ?? 0));
  const archived = and(recipient, isNotNull(users.archivedAt));
  if (!letter.toOutsider && (await db().$count(users, archived)) > 0) return false;
  return letter.stillWanted?.(mail.props as object) ?? true;
}

async function recordFailure(mail: Mail, letter: Letter<object>, error: unknown): Promise<void> {
  const { id, attempts } = mail;
  const refused = error instanceof Refused;
  // A server's error may echo the password that it rejects, or the link that it objects to.
  const lastError = excerpt(cleanLine(redact(describeError(error))), 500);

  await db().transaction(async (tx) => {
    const props = letter.retryable ? mail.props : null;
    const erased = refused && { refusedAt: new Date(), props, message: null };
    const [kept] = await tx
      .update(mails)
      .set({ attempts: attempts + 1, lastError, ...erased })
      .where(eq(mails.id, id))
      .returning({ id: mails.id });
    // An admin may have discarded it during the attempt.
    if (!kept) return;

    if (refused || statusOf(lastError) !== statusOf(mail.lastError)) {
      console.error(`Mail ${id} was ${refused ? "refused" : "delayed"}: ${lastError}`);
    }
    if (refused) return;
    // At low priority, a backlog of retries holds up neither new mail nor other jobs.
    const retry = { delaySeconds: retryDelay(attempts, error), lowPriority: true };
    await enqueue(tx, "deliverMail", { mailId: id }, retry);
  });
}

/** The start of an error tells a new cause from a repeat. Its end often has a session's id. */
function statusOf(error: string | null): string | undefined {
  return error?.slice(0, 40);
}

function retryDelay(attempts: number, error: unknown): number {
  if (error instanceof Blocked && attempts >= QUICK_ATTEMPTS) return BLOCKED_RETRY_SECONDS;
  const backOff = Math.min(2 ** (attempts + 1), MAX_RETRY_SECONDS);
  return Math.max(backOff, error instanceof Deferred ? error.seconds : 0);
}
