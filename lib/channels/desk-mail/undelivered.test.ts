import { expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { mails } from "@/db/schema";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { recordResendBounce } from "@/lib/channels/inbound/resend-bounces";
import { system } from "@/lib/core/permissions";
import { discardMail, listOutgoing, retryMail } from "@/lib/ops/mail/outgoing";
import { freePort } from "@/lib/platform/postgres/free-port";
import { aRequestToAnswer } from "@/test/desk-mail";
import { aComment, aMember } from "@/test/factories";
import { INBOX, aMessage } from "@/test/inbound";
import { runDelayedJobs, runJobs } from "@/test/jobs";
import { anSmtpServer } from "@/test/mail-servers";
import { makeRequest } from "@/test/requests";
import { undeliveredOn } from "./undelivered";

const problemsOn = async ({ id }: { id: number }) =>
  (await undeliveredOn(system, id)).map(({ problem }) => problem);

it("shows the team alone a bounce that came by mail, on the tickets that had written there", async () => {
  const { desk, ada, rita } = await aRequestToAnswer();
  await aComment(rita, ada);
  await runJobs();
  expect(await problemsOn(rita)).toEqual([]);

  const report = await aMessage({ email: "mailer-daemon@customer.example" }, INBOX, {
    headers: { "X-Failed-Recipients": rita.email },
    text: `${rita.email}\n  550 5.1.1 Call 555 0100`,
  });
  await receiveMail(report, { way: "pipe" });
  expect(await undeliveredOn(ada, rita.id)).toEqual([
    {
      name: "Rita Marsh",
      email: rita.email,
      problem: "A mail bounced: the address does not exist",
      at: expect.any(Date),
    },
  ]);
  expect(await undeliveredOn(await aMember(desk), rita.id)).toEqual([]);
  expect(await problemsOn(await makeRequest(desk, { email: rita.email }))).toEqual([]);
});

it("shows what Resend reports", async () => {
  const { ada, rita } = await aRequestToAnswer();
  await aComment(rita, ada);
  await runJobs();
  await recordResendBounce({ type: "email.complained", data: { to: [rita.email] } });
  expect(await problemsOn(rita)).toEqual(["A mail was reported as spam"]);
});

it("shows a delay, a refusal and a discarded mail, until the mail has gone out", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const { ada, rita } = await aRequestToAnswer();
  const port = await freePort();
  vi.stubEnv("SMTP_URL", `smtp://127.0.0.1:${port}`);
  const [first, second] = [await aComment(rita, ada), await aComment(rita, ada)];
  expect(await problemsOn(rita)).toEqual([]);
  await runJobs();
  expect(await problemsOn(rita)).toContain("A mail is delayed, and will be tried again");

  let refusal = Object.assign(new Error("5.2.2 Mailbox full"), { responseCode: 552 });
  await anSmtpServer(port, {
    authOptional: true,
    onRcptTo: (_to, _session, done) => done(refusal),
  });
  await runDelayedJobs();
  expect(await undeliveredOn(ada, rita.id)).toMatchObject([
    { commentId: second.id, problem: "A mail could not be sent: the mailbox is full" },
    { commentId: first.id },
  ]);

  refusal = undefined;
  const [newer, older] = (await listOutgoing(system, 1)).mails;
  expect(newer).toMatchObject({ recipient: rita.email, letter: "help desk", retryable: true });
  await retryMail(system, newer.id);
  await discardMail(system, older.id);
  await runJobs();
  expect(await undeliveredOn(ada, rita.id)).toMatchObject([
    { commentId: first.id, problem: "A mail was not sent" },
  ]);
  expect(await db().$count(mails)).toBe(0);
  vi.restoreAllMocks();
});
