import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import hoodiecrow from "hoodiecrow-imap";
import { ImapFlow } from "imapflow";
import { createTransport } from "nodemailer";
import type Mail from "nodemailer/lib/mailer";
import PostalMime, { type Email } from "postal-mime";
import { onTestFinished } from "vitest";
import { pollMailbox } from "@/lib/channels/inbound/imap";
import { freePort } from "@/lib/platform/postgres/free-port";
import { INBOX } from "../inbound";
import { runJobs } from "../jobs";
import { anSmtpServer } from "../mail-servers";
import { stubSettings } from "../settings";

export interface ImapAccount {
  port: number;
  user: string;
  pass: string;
}

export interface Sent {
  /** The envelope's recipient. */
  to: string;
  raw: Buffer;
  mail: Email;
}

const MAX_ROUNDS = 60;

/**
 * The mail server of example.org, which Ticketee sends through. It puts all mail for that domain into
 * the IMAP account that Ticketee polls. The rest `left`, and goes on to the port that `relays` has for
 * its domain.
 */
export async function aMailSystem(imap: ImapAccount, from = `Tracker <${INBOX}>`) {
  const { user, pass } = imap;
  const auth = { user, pass };
  const mailbox = new ImapFlow({ host: "127.0.0.1", port: imap.port, auth, logger: false });
  await mailbox.connect();
  onTestFinished(() => mailbox.close());

  const left: Sent[] = [];
  const relays = new Map<string, number>();
  let accepted = 0;
  const port = await anSmtpReceiver(async (sent, sender) => {
    accepted++;
    const { to, raw } = sent;
    const domain = to.split("@")[1];
    if (domain === "example.org") {
      const trace = `Return-Path: <${sender}>\r\nDelivered-To: ${to}\r\n`;
      return mailbox.append("INBOX", Buffer.concat([Buffer.from(trace), raw]));
    }
    left.push(sent);
    if (relays.has(domain))
      await sendTo(relays.get(domain), { envelope: { from: sender, to }, raw });
  });
  const login = [user, pass].map(encodeURIComponent).join(":");
  stubSettings({
    MAIL_INBOX: INBOX,
    MAIL_FROM: from,
    SMTP_URL: `smtp://127.0.0.1:${port}`,
    IMAP_URL: `imap://${login}@127.0.0.1:${imap.port}/`,
  });

  /** Lets Ticketee poll and send until no more mail moves. */
  async function settle() {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const before = accepted;
      await pollMailbox();
      await runJobs();
      if (accepted === before) return;
    }
    throw new Error(`Mail still goes round after ${MAX_ROUNDS} polls.`);
  }
  const send = (mail: Mail.Options) => sendTo(port, mail);
  const mailTo = (address: string) => left.flatMap(({ to, mail }) => (to === address ? mail : []));
  return { left, relays, send, settle, mailTo };
}

/** An SMTP server that accepts a mail once `receive` has handled it. Gives its port. */
export async function anSmtpReceiver(receive: (sent: Sent, sender: string) => Promise<unknown>) {
  const port = await freePort();
  await anSmtpServer(port, {
    authOptional: true,
    onData(stream, { envelope }, done) {
      const handle = async (raw: Buffer) => {
        const sender = envelope.mailFrom ? envelope.mailFrom.address : "";
        for (const { address } of envelope.rcptTo)
          await receive({ to: address, raw, mail: await PostalMime.parse(raw) }, sender);
      };
      buffer(stream)
        .then(handle)
        .then(() => done(), done);
    },
  });
  return port;
}

/** An IMAP server in this process, so that `npm test` needs nothing installed. */
export async function anImapServer(): Promise<ImapAccount> {
  const { server } = hoodiecrow();
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { port: (server.address() as AddressInfo).port, user: "testuser", pass: "testpass" };
}

function sendTo(port: number, mail: Mail.Options) {
  return createTransport({ host: "127.0.0.1", port }).sendMail(mail);
}
