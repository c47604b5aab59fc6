import { and, eq, isNull, max, ne, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import {
  type Contact,
  type Desk,
  type HeldReason,
  comments,
  heldMails,
  journalEntries,
} from "@/db/schema";
import { type Limit, refundAttempt } from "@/lib/accounts/auth/throttle";
import { commentIsPublic } from "@/lib/core/permissions";
import { withoutTag } from "@/lib/tracker/desks/own-addresses";
import { isWithinLimits } from "../rate-limit";
import type { Written } from "./content";

export type Cap = Limit & { reason: HeldReason };
type Said = Pick<Written, "text" | "files">;

const ANSWERS_AN_HOUR = 20;
// Two unmarked auto-responders on one ticket answer each other, perhaps too slowly for an hourly cap.
const ANSWERS_IN_A_ROW = 30;
// Most say the same each time, which ends their loop much sooner.
const ALIKE_IN_A_ROW = 3;

/** The sender's cap comes first, so that one sender cannot use up the project's. */
export function ticketCaps({ id, senderCap, projectCap }: Desk, email: string): Cap[] {
  const subject = ["requests", id];
  return [
    { reason: "sender_cap", subject: [...subject, withoutTag(email)], max: senderCap, minutes: 60 },
    { reason: "project_cap", subject, max: projectCap, minutes: 60 },
  ];
}

/**
 * A row of answers ends where the team has surely had a look: at a reply that did not come by mail,
 * which a member's auto-responder cannot write, or at a release.
 */
export async function answerCaps({ id, ticketId }: Contact, written: Said): Promise<Cap[]> {
  const { subjectType, subjectId, action, via } = journalEntries;
  const [replied] = await db()
    .select({
      id: sql<number | null>`max(${comments.id}) filter (where ${ne(via, "email")})`,
      latest: max(comments.id),
    })
    .from(comments)
    .innerJoin(
      journalEntries,
      and(eq(subjectType, "comment"), eq(subjectId, comments.id), eq(action, "create")),
    )
    .where(and(eq(comments.ticketId, ticketId), isNull(comments.contactId), commentIsPublic));
  const [released] = await db()
    .select({ id: max(heldMails.id) })
    .from(heldMails)
    .where(and(eq(heldMails.ticketId, ticketId), eq(heldMails.status, "released")));
  const row = [replied!.id, released!.id];
  const [reason, subject] = ["answer_cap" as const, ["answers", id]];
  const inARow = { reason, subject: [...subject, ...row], minutes: 90 * 24 * 60 };
  const alike = { ...inARow, subject: [...inARow.subject, gistOf(written)], max: ALIKE_IN_A_ROW };
  const repliedByMail = replied!.latest !== replied!.id;
  return [
    { reason, subject, max: ANSWERS_AN_HOUR, minutes: 60 },
    { ...inARow, max: ANSWERS_IN_A_ROW },
    ...(repliedByMail ? [alike] : []),
  ];
}

/** What a mail says, without the case numbers and times that a robot fills in. */
function gistOf({ text, files }: Said): string {
  const words = text.split(/\s+/).filter((word) => !/\d/.test(word));
  return JSON.stringify([words, files.map(({ bytes }) => bytes.length)]);
}

/** Counts one against each cap in turn, and returns the first that has no room. Counting is atomic. */
export async function firstFull(database: Database, caps: Cap[]): Promise<Cap | undefined> {
  for (const cap of caps) if (!(await isWithinLimits(database, [cap]))) return cap;
  return undefined;
}

/**
 * Counts a mail before its files are stored, and then runs `work`. The count is taken back if that
 * throws: the mail is then a duplicate, or will be delivered again.
 */
export async function withCaps<Result>(
  caps: Cap[],
  work: (over: HeldReason | undefined) => Promise<Result>,
): Promise<Result> {
  const full = await firstFull(db(), caps);
  return work(full?.reason).catch(async (error: unknown) => {
    await refundAttempt(full ? caps.slice(0, caps.indexOf(full)) : caps);
    throw error;
  });
}
