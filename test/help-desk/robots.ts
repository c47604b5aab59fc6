import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import type Mail from "nodemailer/lib/mailer";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { comments, tickets } from "@/db/schema";
import { aDesk } from "../desk";
import { type ImapAccount, aMailSystem, anSmtpReceiver } from "./mail-system";

export type Answer = (mail: Email) => Mail.Options;

export const toFrom: Answer = ({ from, subject }) => ({ to: from.address, subject });
export const toReplyTo: Answer = ({ replyTo, subject }) => ({ to: replyTo[0].address, subject });

/**
 * A desk whose mail comes from its own public address, which is the worst case, and a second SMTP
 * server that answers every mail to its domain.
 */
export async function aDeskAndRobots(imap: ImapAccount, answer: Answer) {
  const domain = `${randomUUID()}.example`;
  const desk = await aDesk();
  const address = `${desk.publicAddress}@example.org`;
  const system = await aMailSystem(imap, address);
  const port = await anSmtpReceiver(({ to, mail }) =>
    system.send({ from: to, text: `We are on it. Case ${randomUUID()}.`, ...answer(mail) }),
  );
  system.relays.set(domain, port);

  const ofDesk = eq(tickets.projectId, desk.id);
  async function outcome() {
    await system.settle();
    const written = db()
      .select()
      .from(comments)
      .innerJoin(tickets, eq(tickets.id, comments.ticketId));
    return {
      tickets: await db().$count(tickets, ofDesk),
      comments: (await written.where(ofDesk)).length,
      mails: system.left.length,
    };
  }
  return { desk, address, domain, send: system.send, outcome };
}
