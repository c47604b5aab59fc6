import { beforeEach, describe, expect, it, vi } from "vitest";
import { OUTWARD_MARKER } from "@/lib/channels/inbound/marker";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { PRESETS, system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { listComments } from "@/lib/tracker/comments/queries";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { updateProject } from "@/lib/tracker/projects/update";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { watchProject } from "@/lib/tracker/watchers/watch";
import { aDesk } from "@/test/desk";
import { aComment, aMember, aUser, stateId } from "@/test/factories";
import { INBOX, aMessage, replyAboveQuote, replyAddress } from "@/test/inbound";
import { mailTo } from "@/test/jobs";
import { aNote } from "@/test/notes";
import { makeAnswer, makeRequest } from "@/test/requests";
import { listInbox } from "./inbox";

beforeEach(() => void vi.stubEnv("MAIL_INBOX", INBOX));

const lastMail = async ({ email }) => (await mailTo(email)).at(-1);

async function setUp() {
  const project = await aDesk();
  const lead = await aUser({ name: "Lena" });
  const thing = { thingType: "project", thingId: project.id } as const;
  await setAccess(system, thing, { userId: lead.id }, { actions: PRESETS.Admin });
  return { project, lead };
}

it("tells project admins, the assignee and watchers of a request and an answer, without its address", async () => {
  const { project, lead } = await setUp();
  const [agent, viewer] = [await aMember(project, "view internal"), await aMember(project)];
  await watchProject(viewer, project.id, { watching: true });
  const request = await makeRequest(project, { name: "Lena", description: "Order #7, please." });

  const opening = await lastMail(lead);
  expect(opening.text).toContain(
    "Lena (outside) opened the ticket:\n\nOrder #7, please.\n\nView the ticket",
  );
  expect(opening.html).toContain("Order #7, please.");
  await updateTicket(lead, request.id, { assigneeId: agent.id, stateId: await stateId("Closed") });
  await makeAnswer(request.contactId);

  const headline = "Lena (outside) commented and changed the state to New";
  for (const user of [lead, agent, viewer]) {
    const mails = await mailTo(user.email);
    expect(mails.at(-1).text).toContain(`${headline}:\n\nAny news?`);
    const { notifications } = await listInbox(user);
    expect(notifications[0].headline).toBe(headline);
    expect(JSON.stringify(mails)).not.toContain(request.email);
  }
  expect(JSON.stringify(await listInbox(viewer))).not.toContain(request.email);
});

it("says near the top that a reply goes to the requester, but only if it would", async () => {
  const { project, lead } = await setUp();
  const request = await makeRequest(project);
  const { text, html } = await lastMail(lead);
  expect(text.split("\n\n")[1]).toBe(OUTWARD_MARKER);
  expect(html).toContain(OUTWARD_MARKER);

  await aNote(request, system);
  expect((await lastMail(lead)).text).not.toContain(OUTWARD_MARKER);
  await updateProject(system, project.id, { publicAddress: null });
  await aComment(request, system);
  expect((await lastMail(lead)).text).not.toContain(OUTWARD_MARKER);
});

describe("a member's mailed reply to a request", () => {
  const QUESTION = "Shall we send a new one?";

  async function aMailToAnswer() {
    const { project, lead } = await setUp();
    const request = await makeRequest(project);
    await createComment(system, request.id, { text: QUESTION, tags: ["difficult"] });
    const { text } = await lastMail(lead);
    const send = async (body: string, subject = "Re: Hello", attachments = []) => {
      const mail = await aMessage(lead, await replyAddress(lead, request), {
        text: body,
        subject,
        attachments,
      });
      expect(await receiveMail(mail, { way: "pipe" })).not.toHaveProperty("refusal");
      const { text, internal } = (await listComments(system, request.id)).at(-1);
      return { text, internal };
    };
    return { lead, request, sent: text, send };
  }

  it("is public, with the questions that it answers but not the ticket's changes", async () => {
    const { sent, send } = await aMailToAnswer();
    expect(sent).toMatch(/^\* .*difficult/m);
    expect(await send(replyAboveQuote("Yes.", sent))).toEqual({ text: "Yes.", internal: false });

    const between = replyAboveQuote("", sent)
      .replace(QUESTION, `${QUESTION}\n\nYes, today.\n`)
      .replace(/^> \* .*difficult.*/m, "$&\n\nSorry for the wait.\n");
    expect(await send(between)).toEqual({
      text: `> ${QUESTION}\n\nYes, today.\n\nSorry for the wait.`,
      internal: false,
    });
  });

  it("is a note if our mail is attached to it, and its writer is told so", async () => {
    const { lead, request, sent, send } = await aMailToAnswer();
    const notices = async () =>
      (await mailTo(lead.email)).filter(({ subject }) => subject.includes("was not sent"));
    const sendFile = (filename: string, content: string | Buffer) =>
      send(`See ${filename}`, "Re: Hello", [{ filename, content }]);
    const asMail = (text: string) => aMessage(lead, INBOX, { text, textEncoding: "base64" });

    expect(await sendFile("post.eml", await asMail("It is on its way."))).toMatchObject({
      internal: false,
    });
    expect(await notices()).toEqual([]);
    for (const [filename, content] of [
      ["ours.eml", await asMail(sent)],
      ["ours.msg", Buffer.from(sent, "utf16le")],
      ["ATT00001.htm", `<pre>${sent}</pre>`],
    ] as const)
      expect([filename, await sendFile(filename, content)]).toMatchObject([
        filename,
        { internal: true },
      ]);

    expect(JSON.stringify(await mailTo(request.email))).not.toMatch(/ours\.|ATT00001/);
    const told = { text: expect.stringContaining(`#${request.id} was kept as an internal note`) };
    expect(await notices()).toMatchObject([told, told, told]);

    await aNote(request, system);
    const to = (await lastMail(lead)).replyTo[0].address;
    await receiveMail(await aMessage(lead, to, { text: "I agree." }), { way: "pipe" });
    expect(await notices()).toHaveLength(3);
  });

  it("never posts our notification or an internal one in public", async () => {
    const { lead, request, sent, send } = await aMailToAnswer();
    const forwarded = `See below.\n\n---------- Forwarded message ---------\nFrom: Ticketee <${INBOX}>\nDate: Mon, 4 May 2026\nSubject: [Ticketee] Website - My parcel is late\nTo: <${lead.email}>\n\n${sent}`;
    const pasted = `As you see:\n\n${sent.replace(/^.*\n/, "")}\n\nSorry.`;
    await aNote(request, system, "She never pays on time.");
    const note = (await lastMail(lead)).text;

    const posted = [
      await send(forwarded, "Fwd: Hello"),
      await send(pasted),
      await send(`Website · #${request.id}\nMy parcel is late\n\nSorry.`),
      await send(replyAboveQuote("Sorry.", note)),
      await send("> She never pays on time.\n\nSorry."),
    ];
    const leaks = /Website|difficult|never pays|View the ticket|You watch|Public:/;
    expect(posted.filter(({ text, internal }) => !internal && leaks.test(text))).toEqual([]);
    expect(posted[2]).toMatchObject({ internal: true });
  });
});
