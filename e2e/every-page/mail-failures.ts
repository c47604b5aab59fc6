import { db } from "@/db/client";
import { mails } from "@/db/schema";
import { recordBounce } from "@/lib/channels/mail/bounces/record";

/** Refused and delayed mails, and bounces for the demo's people, with long messages. */
export async function addMailFailures() {
  await db().insert(mails).values({
    recipient: "nobody@example.com",
    letter: "test",
    props: {},
    attempts: 1,
    lastError: "550 5.1.1 No such user",
    refusedAt: new Date(),
  });
  await db().insert(mails).values({
    recipient: "ben@example.com",
    letter: "notification",
    props: {},
    attempts: 3,
    lastError: "Data command failed: 550 5.4.5 Daily user sending limit exceeded.",
  });
  await recordBounce(db(), "resend", { address: "ada@example.com", kind: "complaint" });
  for (const name of ["ada", "chloe", "grace"]) {
    const address = `${name}@example.com`;
    const detail = `552 5.2.2 <${address}>: Recipient address rejected: the mailbox is over its quota`;
    await recordBounce(db(), "mail", { address, kind: "bounce", status: "5.2.2", detail });
  }
}
