import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import type Mail from "nodemailer/lib/mailer";
import type { Email } from "postal-mime";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { comments, tickets } from "@/db/schema";
import { PRESETS } from "@/lib/core/permissions";
import { aDesk } from "../desk";
import { aCopy } from "../desk-mail";
import { aComment, aUser, grant } from "../factories";
import { makeRequest } from "../requests";
import { aMailSystem, anImapServer, anSmtpReceiver } from "./mail-system";

type Answer = (mail: Email) => Mail.Options;

const toFrom: Answer = ({ from, subject }) => ({ to: from.address, subject });
const toReplyTo: Answer = ({ replyTo, subject }) => ({ to: replyTo[0].address, subject });

/**
 * A desk whose mail comes from its own public address, which is the worst case, and a second SMTP
 * server that answers every mail to its domain.
 */
async function aDeskAndRobots(answer: Answer) {
  const domain = `${randomUUID()}.example`;
  const desk = await aDesk();
  const address = `${desk.publicAddress}@example.org`;
  const system = await aMailSystem(await anImapServer(), address);
  const port = await anSmtpReceiver(({ to, mail }) =>
    system.send({ from: to, text: `We are on it. Case ${randomUUID()}.`, ...answer(mail) }),
  );
  system.relays.set(domain, port);

  const ofDesk = eq(tickets.projectId, desk.id);
  async function outcome() {
    await system.settle();
    const written = db().select().from(comments).innerJoin(tickets, eq(tickets.id, comments.ticketId));
    return {
      tickets: await db().$count(tickets, ofDesk),
      comments: (await written.where(ofDesk)).length,
      mails: system.left.length,
    };
  }
  return { desk, address, domain, send: system.send, outcome };
}

it.each<[string, Answer, object]>([
  [
    "marks its answers",
    (mail) => ({ ...toFrom(mail), headers: { "Auto-Submitted": "auto-replied" } }),
    { tickets: 1, comments: 0, mails: 1 },
  ],
  ["answers to Reply-To", toReplyTo, { tickets: 1, comments: 1, mails: 1 }],
  [
    "answers to From, in the thread",
    (mail) => ({ ...toFrom(mail), inReplyTo: mail.messageId }),
    { tickets: 1, comments: 1, mails: 1 },
  ],
  ["answers to From", toFrom, { tickets: 4, comments: 0, mails: 3 }],
  [
    "answers with a fresh subject each time",
    (mail) => ({ ...toFrom(mail), subject: `Case ${randomUUID()}` }),
    { tickets: 4, comments: 0, mails: 3 },
  ],
])("ends a loop with a server that %s", async (_, answer, expected) => {
  const { address, domain, send, outcome } = await aDeskAndRobots(answer);
  await send({ from: `help@${domain}`, to: address, subject: "Hello", text: "A question" });
  expect(await outcome()).toEqual(expected);
});

it("ends a loop between a requester and someone in copy", async () => {
  const { desk, domain, outcome } = await aDeskAndRobots(toReplyTo);
  const request = await makeRequest(desk, { email: `one@${domain}` });
  await aCopy(request, `two@${domain}`);
  const ada = await aUser({ mailPreference: "nothing" });
  await grant(ada, desk, ...PRESETS.Member);
  await aComment(request, ada);
  // Each gets the reply, and five answers of the other's.
  expect(await outcome()).toEqual({ tickets: 1, comments: 13, mails: 12 });
});

it("ends a loop between a requester and a member of the team", async () => {
  const { desk, domain, outcome } = await aDeskAndRobots(toReplyTo);
  const request = await makeRequest(desk, { email: `one@${domain}` });
  const ada = await aUser({ email: `ada@${domain}` });
  await grant(ada, desk, ...PRESETS.Member);
  await aComment(request, ada);
  expect(await outcome()).toEqual({ tickets: 1, comments: 41, mails: 41 });
});
