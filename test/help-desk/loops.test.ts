import { randomUUID } from "node:crypto";
import { expect, it } from "vitest";
import { anImapServer } from "./mail-system";
import { type Answer, aDeskAndRobots, toFrom, toReplyTo } from "./robots";

// The longer loops, between two robots on one ticket, are in test/imap/help-desk.check.ts.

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
  const { address, domain, send, outcome } = await aDeskAndRobots(await anImapServer(), answer);
  await send({ from: `help@${domain}`, to: address, subject: "Hello", text: "A question" });
  expect(await outcome()).toEqual(expected);
});
