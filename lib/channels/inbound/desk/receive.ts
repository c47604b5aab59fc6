import { db } from "@/db/client";
import type { HeldReason } from "@/db/schema";
import { noteReceived } from "@/lib/channels/desk-mail/thread";
import { type Tx, mutation } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Actor, outsider } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import type { OpenDesk } from "@/lib/tracker/desks/stored";
import { answerRequest } from "@/lib/tracker/requests/answer";
import { automaticMailReason } from "../automatic";
import type { Posted } from "../post";
import { recordMail, wasAccepted } from "../record";
import { DuplicateDelivery } from "../refusal";
import { saveCutText } from "../save-cut-text";
import { type Cap, answerCaps, ticketCaps, withCaps } from "./caps";
import type { Answered } from "./contact-token";
import { type Postable, type Written, readWritten, toPostable } from "./content";
import { type Held, type Target, hold } from "./hold";
import { type DeskMail, fingerprintOf } from "./mail";
import { postRequest } from "./post";
import { screen } from "./screen";

/** Opens a ticket for a mail to a public address, or holds it. `obstacle` is a reason to hold it. */
export async function receiveRequest(
  mail: DeskMail,
  desk: OpenDesk,
  obstacle?: HeldReason,
): Promise<Posted | Held> {
  const target = { projectId: desk.id, fingerprint: await newFingerprint(mail, ["desk", desk.id]) };
  const written = await readWritten(mail);
  return postOrHold(mail, written, target, {
    reason: (await screen(mail, written, desk.id)) ?? obstacle,
    caps: ticketCaps(desk, mail.writer.email ?? ""),
    post: (tx, actor, content) => postRequest(tx, actor, desk, mail, content),
  });
}

/** Adds a contact's answer to their ticket, or holds it. */
export async function receiveAnswer(
  mail: DeskMail,
  { contact, projectId, obstacle }: Answered,
): Promise<Posted | Held> {
  const { ticketId } = contact;
  const fingerprint = await newFingerprint(mail, ["ticket", ticketId]);
  const written = await readWritten(mail, contact);
  const isEmpty = !written.text.trim() && written.files.length === 0;
  const target = { projectId, ticketId, fingerprint };
  return postOrHold(mail, written, target, {
    reason:
      (await screen(mail, written, projectId)) ??
      (automaticMailReason(mail.email) ? "robot" : obstacle) ??
      (isEmpty ? "empty" : undefined),
    caps: await answerCaps(contact, written),
    async post(tx, actor, { cut, ...input }) {
      const { id: commentId } = await answerRequest.within(tx, actor, contact.id, input);
      await noteReceived(tx, contact.id, mail.email.messageId);
      await saveCutText(tx, { ticketId, commentId }, cut);
      return { ticketId, commentId };
    },
  });
}

interface Plan {
  /** Set if the mail is held whatever the caps say. It then does not count against them. */
  reason: HeldReason | undefined;
  caps: Cap[];
  post(tx: Tx, actor: Actor, content: Postable): Promise<Posted>;
}

// A NotFound is not caught: the desk or the contact has just gone, and the next delivery sees that.
function postOrHold(
  mail: DeskMail,
  written: Written,
  target: Target,
  { reason, caps, post }: Plan,
): Promise<Posted | Held> {
  const { fingerprint } = target;
  const actor = outsider("email");
  const once = mutation(async (tx, _, work: (tx: Tx) => Promise<Posted | Held>) => {
    await advisoryLock(tx, `mail ${fingerprint}`);
    if (await wasAccepted(tx, fingerprint)) throw new DuplicateDelivery();
    return work(tx);
  });
  const holdFor = (why: HeldReason): Promise<Posted | Held> =>
    once(actor, (tx) => hold(tx, mail, written, target, why));
  if (reason) return holdFor(reason);

  return withCaps(caps, async (over) => {
    if (over) return holdFor(over);
    const content = await toPostable(actor, mail, written);
    return once(actor, async (tx) => {
      const posted = await post(tx, actor, content);
      await recordMail(tx, mail.record, { ...posted, fingerprint });
      return posted;
    }).catch((error: unknown) => {
      if (error instanceof Invalid) return holdFor("invalid");
      throw error;
    });
  });
}

/** The transaction checks this again. Checking early keeps a duplicate's files from being stored. */
async function newFingerprint(...args: Parameters<typeof fingerprintOf>): Promise<string> {
  const fingerprint = await fingerprintOf(...args);
  if (await wasAccepted(db(), fingerprint)) throw new DuplicateDelivery();
  return fingerprint;
}
