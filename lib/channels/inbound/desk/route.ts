import type { Email } from "postal-mime";
import type { OpenDesk } from "@/lib/tracker/desks/stored";
import { automaticReplyReason, mayBeAutomaticReply } from "../automatic";
import type { Posted } from "../post";
import { DuplicateDelivery } from "../refusal";
import { type Arrival, refuseDuplicate, refuseMail } from "../refuse";
import { readReport } from "../reports";
import { senderOf } from "../sender";
import { type Answered, findAnswered } from "./contact-token";
import type { Held } from "./hold";
import type { DeskMail } from "./mail";
import { receiveAnswer, receiveRequest } from "./receive";
import { desksAddressed } from "./recipients";
import { writerOf } from "./writer";

export type Outcome = Posted | Held | { refusal: string };

interface Addressing {
  envelope: string[];
  /** The tokens in the recipients, and in the ids of the mail that it answers. */
  tokens: string[];
  inThread: string[];
  tooLarge: boolean;
}

/**
 * Receives a message that is for a help desk, and returns undefined for any other. Nothing here acts
 * as an account, and nothing here writes to the sender but the acknowledgement.
 */
export async function receiveDeskMail(
  arrival: Arrival & { mail: DeskMail["record"] },
  { envelope, tokens, inThread, tooLarge }: Addressing,
): Promise<Outcome | undefined> {
  const { email, token, mail: record } = arrival;
  if (token?.owner.email === senderOf(email)) return undefined;
  const known = [...tokens, ...inThread];
  const answered = await findAnswered(email, known);
  const desks = await desksAddressed(email, envelope, tokens.length > 0);
  if (!answered && desks.length === 0) return undefined;

  const report = readReport(email);
  const refusal = report?.refusal ?? automaticReplyReason(email, isNew(email, answered));
  if (refusal) return refuseMail(arrival, refusal, { undelivered: report?.undelivered });

  const mail = { email, record, writer: await writerOf(email), tokens: known, tooLarge };
  const unlessDuplicate = (error: unknown): Promise<Outcome> => {
    if (error instanceof DuplicateDelivery) return refuseDuplicate(arrival, error);
    throw error;
  };
  if (answered && !startsAnew(answered, desks))
    return receiveAnswer(mail, answered).catch(unlessDuplicate);

  // With an account's token it answers a notification, which it may quote.
  const obstacle = token ? "internal" : mayBeAutomaticReply(email) ? "robot" : undefined;
  const outcomes: Outcome[] = [];
  for (const desk of desks)
    outcomes.push(await receiveRequest(mail, desk, obstacle).catch(unlessDuplicate));
  return outcomes.find((outcome) => !("refusal" in outcome)) ?? outcomes[0];
}

function isNew(
  { inReplyTo, references, subject = "" }: Email,
  answered: Answered | undefined,
): boolean {
  return !answered && !inReplyTo && !references && !/\[#\d+\]/.test(subject);
}

/** A token that has stopped working does not keep its owner from writing to a public address. */
function startsAnew({ obstacle }: Answered, desks: OpenDesk[]): boolean {
  return desks.length > 0 && (obstacle === "removed_sender" || obstacle === "deleted_ticket");
}
