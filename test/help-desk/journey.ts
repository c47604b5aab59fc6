import { eq } from "drizzle-orm";
import type { Email } from "postal-mime";
import { expect } from "vitest";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { PRESETS, system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { listComments } from "@/lib/tracker/comments/queries";
import { filesOf } from "@/lib/tracker/files/queries";
import { updateProject } from "@/lib/tracker/projects/update";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aDesk } from "../desk";
import { aCopy } from "../desk-mail";
import {
  aComment,
  aField,
  aMember,
  aTicket,
  aUser,
  grant,
  stateId,
  storedTicket,
} from "../factories";
import { anUpload, contentOf, textFile } from "../files";
import { replyAboveQuote } from "../inbound";
import { aNote } from "../notes";
import { leaksIn } from "./leaks";
import { type ImapAccount, aMailSystem } from "./mail-system";

const RITA = "rita@customer.example";
const SUPPORT = "support@example.org";
const NOTE = "Prüfen: she has cheated before";
const MAILED_NOTE = "Offer her ten at most";
const NOTE_FILE = { name: "fraud-score.txt", content: "Score 97 of 100" };
const FIELD = "Margin is thin";
/** What only the team may read. */
const INTERNAL = [NOTE, MAILED_NOTE, NOTE_FILE.name, NOTE_FILE.content, FIELD];
/** What a client with an account may read too, but no contact. */
const OF_PROJECT = ["Project Falcon", "Courier contract ends", "/tickets/", "/projects/"];

/** Follows a stranger's mail to its closing and reopening, and checks every mail that has left. */
export async function followRequest(imap: ImapAccount) {
  const { left, send, settle, mailTo } = await aMailSystem(imap);
  const desk = await aDesk({ publicAddress: "support", name: "Shop Support" });
  await updateProject(system, desk.id, { name: "Project Falcon" });
  await aField(desk, { key: "remark", internal: true });
  const other = await aTicket(desk, { title: "Courier contract ends" });
  const [ada, ben] = [await aUser({ name: "Ada" }), await aUser({ name: "Ben" })];
  for (const user of [ada, ben]) await grant(user, desk, ...PRESETS.Member);
  const client = await aMember(desk);

  async function answer(from: string, mail: Email, text: string) {
    await send({
      from,
      to: mail.replyTo[0].address,
      subject: mail.subject,
      inReplyTo: mail.messageId,
      references: `${mail.references} ${mail.messageId}`,
      text: replyAboveQuote(text, mail.text),
    });
    await settle();
  }

  // Rita writes in, and is told her number.
  const { messageId } = await send({
    from: { name: "Rita Marsh", address: RITA },
    to: SUPPORT,
    subject: "My vase came broken",
    text: "The receipt is attached.",
    attachments: [{ filename: "receipt.txt", content: "One vase, 40 euros" }],
  });
  await settle();
  const [ticket] = await db().select().from(tickets).where(eq(tickets.authorName, "Rita Marsh"));
  expect(ticket).toMatchObject({
    title: "My vase came broken",
    projectId: desk.id,
    authorId: null,
  });
  const [receipt] = (await filesOf(ada, "ticket", [ticket.id]))(ticket.id);
  expect(String(await contentOf(ada, receipt.id))).toBe("One vase, 40 euros");
  const subject = `Re: [#${ticket.id}] My vase came broken`;
  expect(mailTo(RITA)).toMatchObject([{ subject, inReplyTo: messageId }]);

  // The team confers, in the app and by mail, while a client and someone in copy follow the ticket.
  await aComment(ticket, client, "I had that too.");
  await updateTicket(ada, ticket.id, { assigneeId: ben.id, fields: { remark: FIELD } });
  const carl = await aCopy(ticket);
  const score = await anUpload(ada, textFile(NOTE_FILE.name, NOTE_FILE.content));
  await aNote(ticket, ada, NOTE, { fileIds: [score] });
  await settle();
  const noteMail = mailTo(ben.email).find(({ text }) => text.includes(NOTE));
  await answer(ben.email, noteMail, MAILED_NOTE);
  expect([mailTo(RITA).length, mailTo(carl.email).length]).toEqual([2, 0]);

  // Ada replies with a file, and carelessly links to the note's.
  const label = await anUpload(ada, textFile("return-label.txt", "Return to Shop"));
  const reply = `Please send it back. See #${other.id} and [this](/files/${score}).`;
  await createComment(ada, ticket.id, { text: reply, fileIds: [label] });
  await settle();
  const replyMail = mailTo(RITA).at(-1);
  expect(replyMail).toMatchObject({ subject, from: { name: "Shop Support" } });
  expect(replyMail.references).toContain(messageId);
  expect(replyMail.text).toContain(`Please send it back. See #${other.id} and this.`);
  expect(replyMail.attachments).toMatchObject([{ filename: "return-label.txt" }]);
  expect(String(Buffer.from(replyMail.attachments[0].content as ArrayBuffer))).toBe(
    "Return to Shop",
  );

  // Rita answers, Ada closes, and Rita's next answer reopens.
  await answer(RITA, replyMail, "It is in the post.");
  await createComment(ada, ticket.id, { text: "Refunded.", stateId: await stateId("Closed") });
  await settle();
  expect((await storedTicket(ticket)).stateId).toBe(await stateId("Closed"));
  await answer(RITA, mailTo(RITA).at(-1), "The money has not come.");
  expect((await storedTicket(ticket)).stateId).toBe(ticket.stateId);

  expect(
    (await listComments(ada, ticket.id)).map(({ text, internal }) => [text, internal]),
  ).toEqual([
    ["I had that too.", false],
    [NOTE, true],
    [MAILED_NOTE, true],
    [reply, false],
    ["It is in the post.", false],
    ["Refunded.", false],
    ["The money has not come.", false],
  ]);
  expect(await db().$count(tickets)).toBe(2);
  expect([RITA, carl.email, client.email].map((to) => mailTo(to).length)).toEqual([4, 4, 5]);

  const team = [ada.email, ben.email];
  const foundInTeamMail = new Set<string>();
  for (const { to, raw, mail } of left) {
    const addresses = [RITA, carl.email, client.email, ...team].filter((one) => one !== to);
    const secrets = [...INTERNAL, ...addresses, ...(to === client.email ? [] : OF_PROJECT)];
    const leaks = await leaksIn(raw, secrets);
    if (team.includes(to)) for (const leak of leaks) foundInTeamMail.add(leak);
    else expect(leaks, `"${mail.subject}" to ${to}`).toEqual([]);
  }
  // The same check does find the notes where they belong.
  expect([...foundInTeamMail]).toEqual(
    expect.arrayContaining([NOTE, MAILED_NOTE, "Project Falcon"]),
  );
}
