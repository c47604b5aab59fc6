import { afterAll, expect, it, vi } from "vitest";
import { doctorFindings } from "../doctor";
import { INBOX } from "../inbound";
import { PASSWORD, startDovecot } from "./dovecot";

const dovecot = await startDovecot();
afterAll(dovecot.stop);

async function check(password: string, folder: string) {
  const url = `imap://ada:${encodeURIComponent(password)}@127.0.0.1:${dovecot.port}/${folder}`;
  vi.stubEnv("MAIL_INBOX", INBOX).stubEnv("IMAP_URL", url);
  return (await doctorFindings()).IMAP;
}

it("is checked by `ticketee doctor`, which leaves its messages unread", async () => {
  const mailbox = await dovecot.connect("ada");
  await mailbox.append("INBOX", "Subject: Hello\r\n\r\nHello");
  expect(await check(PASSWORD, "INBOX")).toMatch(/^ok: .* has 1 unread message\./);
  expect(await mailbox.status("INBOX", { unseen: true })).toMatchObject({ unseen: 1 });
  await mailbox.logout();

  expect(await check(PASSWORD, "Nowhere")).toMatch(/^failed: .*Nowhere.*IMAP_URL/);
  expect(await check("hunter2", "INBOX")).toMatch(/^failed: .*Authentication failed.*IMAP_URL/);
});
