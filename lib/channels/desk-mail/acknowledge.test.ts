import { eq, sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { blockedSenders, mails, throttles } from "@/db/schema";
import { recordBounce } from "@/lib/channels/mail/bounces/record";
import { isOwnAddress } from "@/lib/tracker/desks/own-addresses";
import { aDesk } from "@/test/desk";
import { aRequestToAnswer, acknowledgeMail, headerOf } from "@/test/desk-mail";
import { mailTo } from "@/test/jobs";
import { makeRequest } from "@/test/requests";
import { mayWriteUnasked } from "./acknowledge";

it("tells the number once, as an automatic reply under the sender's own mail", async () => {
  const { rita } = await aRequestToAnswer();
  await acknowledgeMail(rita, "<first@customer.example>");
  await acknowledgeMail(rita);

  const [mail, ...others] = await mailTo(rita.email);
  expect(others).toEqual([]);
  expect(mail.subject).toBe(`Re: [#${rita.id}] My parcel is late`);
  expect(mail.from).toEqual({ name: "Support", address: "tracker@example.org" });
  expect(mail.inReplyTo).toBe("<first@customer.example>");
  expect(headerOf(mail, "auto-submitted")).toBe("auto-replied");
  expect(mail.text).toContain(`Request #${rita.id}`);
});

it("repeats nothing of a stranger's that would serve a spammer", async () => {
  const title = `Win at https://spam.example/a, spam.example, a@spam.example or +1 (555) 010-9999 ${"now ".repeat(20)}END`;
  const { rita } = await aRequestToAnswer({ title, name: "Cheap Pills", description: "Pills!" });
  await acknowledgeMail(rita, "<a@b>\r\nBcc: victim@example.com");

  const [mail] = await mailTo(rita.email);
  expect(mail.subject).toMatch(/^\[#\d+\] Win at … … … or … (now )+n?o?w?…$/);
  expect(JSON.stringify(mail)).not.toMatch(/spam\.example|Pills|victim|END/);
});

it("keeps an order's number, a time and a file's name in the subject", async () => {
  const title = "Order 1234567890 of 2026-12-24, 10:30 lacks invoice.pdf";
  const { rita } = await aRequestToAnswer({ title });
  await acknowledgeMail(rita);
  expect((await mailTo(rita.email))[0].subject).toBe(`[#${rita.id}] ${title}`);
});

it("caps a mailbox at 3 an hour and 10 a day, across projects and +tags", async () => {
  const { desk } = await aRequestToAnswer();
  const desks = [desk, await aDesk()];
  const counts = [];
  for (let hour = 0; hour < 4; hour++) {
    const email = `capped+${hour}@customer.example`;
    for (const index of [0, 1, 0, 1])
      await acknowledgeMail(await makeRequest(desks[index], { email }));
    await db()
      .update(throttles)
      .set({ expiresAt: sql`${throttles.expiresAt} - interval '1 hour'` });
    counts.push((await mailTo(email)).length);
  }
  expect(counts).toEqual([3, 3, 3, 1]);
});

it("ends a loop with a robot that answers only twice a day", async () => {
  const { desk } = await aRequestToAnswer();
  const email = "slow@customer.example";
  for (let count = 0; count < 41; count++) {
    await acknowledgeMail(await makeRequest(desk, { email }));
    await db()
      .update(throttles)
      .set({ expiresAt: sql`${throttles.expiresAt} - interval '12 hours'` });
  }
  expect(await db().$count(mails, eq(mails.recipient, email))).toBe(40);
});

it("does not write to a blocked sender", async () => {
  const { desk, rita } = await aRequestToAnswer();
  await db().insert(blockedSenders).values({ projectId: desk.id, sender: "@customer.example" });
  await acknowledgeMail(rita);
  expect(await mailTo(rita.email)).toEqual([]);
});

it("does not write to robots, or to an address that has bounced within 60 days", async () => {
  const { rita } = await aRequestToAnswer();
  const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);
  await recordBounce(db(), "mail", { address: rita.email, kind: "bounce", at: daysAgo(59) });
  await recordBounce(db(), "mail", { address: "old@x.example", kind: "bounce", at: daysAgo(61) });
  await acknowledgeMail(rita);
  expect(await mailTo(rita.email)).toEqual([]);

  for (const name of [
    "no-reply",
    "alerts.noreply",
    "MAILER-DAEMON",
    "bounce+7",
    "owner-dev",
    "dev-request",
  ])
    expect(await mayWriteUnasked(db(), `${name}@x.example`), name).toBe(false);
  for (const name of ["old", "bruno.reply", "owner", "bouncer"])
    expect(await mayWriteUnasked(db(), `${name}@x.example`), name).toBe(true);
});

it("knows our own addresses", async () => {
  await aRequestToAnswer();
  await aDesk({ publicAddress: "sales", aliases: ["hello@shop.example"] });
  const own = [
    "Tickets+x@example.org",
    "tracker@example.org",
    "sales@example.org",
    "hello+a@shop.example",
  ];
  for (const address of own) {
    expect(await isOwnAddress(db(), address), address).toBe(true);
    expect(await mayWriteUnasked(db(), address), address).toBe(false);
  }
  for (const address of ["sales@shop.example", "ada@example.org", "tickets@example.com"])
    expect(await isOwnAddress(db(), address), address).toBe(false);
});
