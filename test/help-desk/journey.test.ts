import type Mail from "nodemailer/lib/mailer";
import { expect, it } from "vitest";
import { aMessage } from "../inbound";
import { followRequest } from "./journey";
import { leaksIn } from "./leaks";
import { anImapServer } from "./mail-system";

it("follows a stranger's mail through SMTP and IMAP, and lets nothing internal out", async () => {
  await followRequest(await anImapServer());
});

const SECRET = "Geheimes Übel";
const mailWith = (parts: Mail.Options) =>
  aMessage({ email: "a@example.com" }, "b@example.com", { textEncoding: "base64", ...parts });

it.each<[string, Mail.Options]>([
  ["subject", { subject: SECRET }],
  ["sender's name", { from: { name: SECRET, address: "a@example.com" } }],
  ["own header", { headers: { "X-Note": SECRET } }],
  ["text", { text: SECRET.replace(" ", "\n") }],
  ["HTML", { html: `<b>${SECRET.replace(" ", "</b> ")}` }],
  ["file's name", { attachments: [{ filename: SECRET, content: "x" }] }],
  ["file", { attachments: [{ filename: "a.bin", content: SECRET }] }],
  [
    "attached mail",
    { attachments: [{ filename: "a.eml", content: await mailWith({ text: SECRET }) }] },
  ],
])("would find internal text in a mail's %s", async (_, parts) => {
  const raw = await mailWith(parts);
  expect(raw.toString()).not.toContain(SECRET);
  expect(await leaksIn(raw, [SECRET, "absent"])).toEqual([SECRET]);
});
