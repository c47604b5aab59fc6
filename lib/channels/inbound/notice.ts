import { eq } from "drizzle-orm";
import type { Email } from "postal-mime";
import type { Database } from "@/db/client";
import { type User, users } from "@/db/schema";
import type { RefusalCause } from "@/emails/refusal";
import type { Limit } from "@/lib/accounts/auth/throttle";
import { TOKEN } from "@/lib/accounts/mail-keys/format";
import { type Token } from "@/lib/accounts/mail-keys/tokens";
import { isReachable } from "@/lib/channels/notifications/wants-mail";
import { queueMail } from "@/lib/platform/mail/queue";
import { cleanLine } from "@/lib/platform/text/clean";
import { mustNotBeAnswered } from "./automatic";
import { NOTICE_SUBJECT } from "./notice-letter";
import { isWithinLimits } from "./rate-limit";
import { senderOf } from "./sender";

const DAY_MINUTES = 24 * 60;
// Anyone can forge a From, so it has its own, smaller allowance and cannot use up the token's.
const NOTICES_A_DAY = { token: 10, from: 3 };

interface Refused {
  /** The id of its row in `incoming_mails`. */
  mailId: number;
  email: Email;
  token: Token | undefined;
  cause: RefusalCause;
}

/**
 * Tells the people behind a refused mail what to do about it. They are the owner of its token, and
 * the account that has its From address. No other address is ever written to.
 */
export async function queueNotices(tx: Database, refused: Refused): Promise<void> {
  const { email, token, cause } = refused;
  // A robot that does not mark its mail still repeats our subject when it answers a notice.
  const answersNotice = email.subject?.includes(NOTICE_SUBJECT);
  if (answersNotice || mustNotBeAnswered(email)) return;

  const from = cleanLine(senderOf(email));
  if (token?.owner.email === from) return queueNotice(tx, token.owner, refused);
  if (token) await queueNotice(tx, token.owner, { ...refused, cause: "other sender" });

  const [writer] = await tx.select().from(users).where(eq(users.email, from));
  if (!writer) return;
  await queueNotice(tx, writer, {
    ...refused,
    token: undefined,
    cause: token ? "not yours" : cause,
  });
}

async function queueNotice(tx: Database, user: User, refused: Refused): Promise<void> {
  if (user.archivedAt || !isReachable(user)) return;
  if (!(await isWithinLimits(tx, limitsFor(user, refused)))) return;

  const { mailId, email, token, cause } = refused;
  await queueMail(tx, { email: user.email!, userId: user.id }, "refusal", {
    mailId,
    userId: user.id,
    cause,
    ticketId: token?.purpose === "reply" ? token.thingId : undefined,
    toTopic: token?.purpose === "reply to topic",
    inReplyTo: safeMessageId(email),
  });
}

/** One notice for a message, one an hour for a cause, and a few in a day. */
function limitsFor({ id }: User, { email, token, cause }: Refused): Limit[] {
  const proof = token ? "token" : "from";
  const target = token ? [token.purpose, token.thingId] : [];
  // Some senders omit the Message-ID, and some reuse it.
  const { messageId = "", date = "", subject = "", text = "" } = email;
  const message = [messageId || date, subject, text.trim().slice(0, 1000)];
  return [
    {
      subject: ["notice of message", id, ...message, ...target],
      max: 1,
      minutes: 30 * DAY_MINUTES,
    },
    { subject: ["notice of cause", id, cause], max: 1, minutes: 60 },
    { subject: ["notices", id, proof], max: NOTICES_A_DAY[proof], minutes: DAY_MINUTES },
  ];
}

/** The id that threads the notice under the refused mail, if it is fit to go into a header. */
function safeMessageId({ messageId = "" }: Email): string | undefined {
  const wellFormed = /^<[\w.+=$%/!#&*~-]{1,200}@[\w.-]{1,200}>$/.test(messageId);
  const holdsToken = new RegExp(`[<+]${TOKEN.source}@`, "i").test(messageId);
  return wellFormed && !holdsToken ? messageId : undefined;
}
