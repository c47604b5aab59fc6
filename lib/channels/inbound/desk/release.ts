import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type HeldMail, heldOriginals, incomingMails } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { type Actor, outsider } from "@/lib/core/permissions";
import { Conflict, Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { isOwnAddress } from "@/lib/tracker/desks/own-addresses";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { releaseInput } from "@/lib/tracker/held-mail/input";
import { heldMailJournal } from "@/lib/tracker/held-mail/journal";
import { getHeld } from "@/lib/tracker/held-mail/queries";
import { authorizeReview, lockHeld } from "@/lib/tracker/held-mail/records";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { parseMessage } from "../body";
import { HEAD_BYTES } from "../read";
import { recordMail } from "../record";
import { openConfirmed } from "./admit";
import { answeredContact } from "./contact-token";
import { type Postable, readWritten, toPostable } from "./content";
import type { DeskMail } from "./mail";
import { postReleasedAnswer, postRequest } from "./post";

/** A held mail whose files have been stored, which cannot happen inside a transaction. */
export interface Release {
  id: number;
  /** Set if it is to become a comment there. */
  ticketId?: number;
  writer: Actor;
  mail?: DeskMail & { content: Postable };
  form?: (typeof heldOriginals.$inferSelect)["form"];
}

const EMPTIED = { senderEmail: null, senderName: "", subject: "", preview: "", fileNames: [] };

/** The first step of a release. It leaves only uploads behind, which expire unless they are used. */
export async function prepareRelease(actor: Actor, id: Id, input: unknown = {}): Promise<Release> {
  const held = await getHeld(actor, id);
  await authorizeReview(db(), actor, held.projectId);
  const { as = held.ticket ? "comment" : "ticket" } = parse(releaseInput, input);
  if (as === "comment" && !held.ticket)
    throw new Invalid({
      as: ["can't be comment, because the mail answers no ticket that you see"],
    });

  const [original] = await db()
    .select()
    .from(heldOriginals)
    .where(eq(heldOriginals.heldMailId, held.id));
  const ticketId = as === "comment" ? held.ticket!.id : undefined;
  const writer = outsider(held.way === "form" ? "web" : "email");
  if (held.way === "form" || !original?.raw) return { id: held.id, writer, form: original?.form };

  const { raw, tokens } = original;
  const mail: DeskMail = {
    email: await parseMessage(raw),
    record: { way: held.way, sender: held.senderEmail ?? "", subject: held.subject, original: raw },
    writer: { name: held.senderName, email: await usableAddress(held.senderEmail, held.projectId) },
    tokens,
    // A block comes before every other reason.
    tooLarge:
      held.reason === "too_large" || (held.reason === "blocked" && raw.length === HEAD_BYTES),
  };
  const answered = ticketId ? answeredContact(tokens, ticketId) : undefined;
  const content = await toPostable(writer, mail, await readWritten(mail, answered));
  return { id: held.id, ticketId, writer, mail: { ...mail, content } };
}

/**
 * Posts a held mail as its sender, whatever the caps and blocks say. History names the reviewer on
 * the held mail, and the sender on the ticket.
 */
export const releaseHeld = mutation(async (tx, actor, release: Release) => {
  // The ticket first, as in a move, which takes its held mail along.
  const ticket = release.ticketId && (await lockVisibleTicket(tx, actor, release.ticketId));
  const held = await lockHeld(tx, actor, release.id);
  await tx.journal.nextAction(release.writer);
  const { mail, writer } = release;
  const posted = ticket
    ? await postReleasedAnswer(tx, writer, ticket, mail!, mail!.content)
    : await openTicket(tx, held, release);

  if (mail) {
    await tx.delete(incomingMails).where(eq(incomingMails.fingerprint, held.fingerprint!));
    await recordMail(tx, mail.record, { ...posted, fingerprint: held.fingerprint! });
  }
  await tx.journal.nextAction(actor);
  await tx.delete(heldOriginals).where(eq(heldOriginals.heldMailId, held.id));
  await tx.journal.update(heldMailJournal, held.id, {
    ...EMPTIED,
    status: "released",
    reviewedAt: new Date(),
    ticketId: posted.ticketId,
  });
  return { id: held.id, ticketId: posted.ticketId };
});

async function openTicket(
  tx: Tx,
  { projectId, senderName, senderEmail, subject, confidential }: HeldMail,
  { writer, mail, form }: Release,
): Promise<{ ticketId: number }> {
  const desk = await findOpenDesk(tx, { projectId });
  if (!desk)
    throw new Conflict("The help desk is off. Turn it on to release mail as a new ticket.");
  const requester = { name: senderName, email: senderEmail! };
  const { ticketId } = mail
    ? await postRequest(tx, writer, desk, mail, mail.content)
    : await openConfirmed(tx, desk, { ...form!, requester, title: subject });
  // It answered a confidential ticket, which it may quote.
  if (confidential) await tx.journal.update(ticketJournal, ticketId, { confidential });
  return { ticketId };
}

/** One of our own addresses cannot be a contact's. */
async function usableAddress(address: string | null, deskId: number): Promise<string | null> {
  return address && !(await isOwnAddress(db(), address, deskId)) ? address : null;
}
