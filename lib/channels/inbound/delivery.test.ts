import { buffer } from "node:stream/consumers";
import { createTransport } from "nodemailer";
import PostalMime, { type Email } from "postal-mime";
import { Webhook } from "standardwebhooks";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { freePort } from "@/lib/platform/postgres/free-port";
import { listComments } from "@/lib/tracker/comments/queries";
import { type TestUser, aComment, aMember, aProject, aTicket } from "@/test/factories";
import { INBOX, aMessage, replyAboveQuote, replyAddress } from "@/test/inbound";
import { queuedJobs, runDelayedJobs, runJobs } from "@/test/jobs";
import { aResendServer, anSmtpServer } from "@/test/mail-servers";
import { REPLY_MARKER } from "./marker";
import { receiveMail } from "./receive";
import { handleResendWebhook } from "./resend-webhook";

let ticket: { id: number }, ada: TestUser, ben: TestUser;

beforeEach(async () => {
  vi.stubEnv("MAIL_INBOX", INBOX);
  const project = await aProject();
  [ada, ben] = [await aMember(project, "create tickets"), await aMember(project)];
  ticket = await aTicket(project, {}, ada);
  await runJobs();
});

const conversation = async () =>
  (await listComments(ada, ticket.id)).map(({ author, text }) => [author.id, text]);

it("completes a round trip over SMTP: comment, notification, reply, new comment", async () => {
  const delivered: Email[] = [];
  const port = await freePort();
  await anSmtpServer(port, {
    authOptional: true,
    async onData(stream, { envelope }, done) {
      const [raw, to] = [await buffer(stream), envelope.rcptTo[0].address];
      if (to.startsWith("tickets+")) await receiveMail(raw, { way: "pipe", envelope: [to] });
      else delivered.push(await PostalMime.parse(raw));
      done();
    },
  });
  const url = `smtp://127.0.0.1:${port}`;
  vi.stubEnv("SMTP_URL", url);

  await aComment(ticket, ben, "Is it fixed?");
  await runJobs();
  const [{ replyTo, text, messageId, subject }] = delivered;
  expect(text.split("\n")[0]).toBe(REPLY_MARKER);
  expect(replyTo[0].address).toMatch(/^tickets\+[0-9a-z]{33}@example\.org$/);

  await createTransport(url).sendMail({
    from: ada.email,
    to: replyTo[0].address,
    subject: `Re: ${subject}`,
    inReplyTo: messageId,
    text: replyAboveQuote("Since this morning.", text),
  });
  await runJobs();

  expect(await conversation()).toEqual([
    [ben.id, "Is it fixed?"],
    [ada.id, "Since this morning."],
  ]);
  expect(delivered.map(({ to }) => to[0].address)).toEqual([ada.email, ben.email]);
  expect(delivered[1].text).toContain("Since this morning.");
});

describe("Resend's webhook", () => {
  const SECRET = `whsec_${btoa("a secret of these tests")}`;
  const EVENT = JSON.stringify({ type: "email.received", data: { email_id: "e-1" } });
  let failuresLeft: number;

  /** Starts a fake of Resend's API, which also serves the download. */
  beforeEach(async () => {
    const raw = await aMessage(ada, "someone@example.com", { text: "By webhook." });
    const received_for = [await replyAddress(ada, ticket)];
    failuresLeft = 0;
    await aResendServer(({ url, headers }, response) => {
      if (url === "/raw") return response.end(raw);
      const known = url === "/emails/receiving/e-1" && headers.authorization === "Bearer re_test";
      response.statusCode = failuresLeft-- > 0 ? 500 : known ? 200 : 404;
      response.end(
        JSON.stringify({
          message: "No",
          to: [],
          received_for,
          raw: { download_url: `http://${headers.host}/raw` },
        }),
      );
    });
    vi.stubEnv("RESEND_WEBHOOK_SECRET", SECRET);
  });

  async function sendEvent({
    signed = EVENT,
    body = signed,
    at = new Date(),
  }: { signed?: string; body?: string; at?: Date } = {}) {
    const headers = {
      "svix-id": "msg_1",
      "svix-timestamp": String(Math.floor(at.getTime() / 1000)),
      "svix-signature": new Webhook(SECRET).sign("msg_1", at, signed),
    };
    return (
      await handleResendWebhook(
        new Request("http://localhost/mail/resend", { method: "POST", headers, body }),
      )
    ).status;
  }

  it("fetches the message after an outage, and posts it once however often it is announced", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    failuresLeft = 1;
    expect(await sendEvent()).toBe(200);
    await expect(runJobs()).rejects.toThrow("Resend: No");
    await runDelayedJobs();
    expect(await conversation()).toEqual([[ada.id, "By webhook."]]);
    await sendEvent();
    await runJobs();
    expect(await conversation()).toHaveLength(1);
  });

  it("queues nothing for an altered, stale, oversized or unrelated event, or with no secret set", async () => {
    expect(await sendEvent({ body: EVENT.replace("e-1", "e-2") })).toBe(401);
    expect(await sendEvent({ at: new Date(Date.now() - 3_600_000) })).toBe(401);
    expect(await sendEvent({ signed: " ".repeat(2_000_000) })).toBe(413);
    expect(await sendEvent({ signed: EVENT.replace("received", "sent") })).toBe(200);
    vi.stubEnv("RESEND_WEBHOOK_SECRET", "");
    expect(await sendEvent()).toBe(404);
    expect(await queuedJobs()).toEqual([]);
  });
});
