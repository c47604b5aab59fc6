import { expect, it } from "vitest";
import { parseMessage, textOf } from "./body";
import { subjectOf } from "./content";

it.each([
  ["Das macht Spaß…", "utf-8"],
  ["Names show as MÃ¼ller", "utf-8"],
  ["Grüße, Привет", "iso-8859-1"],
  ["Grüße, Привет", "no-such-charset"],
])("reads %s from UTF-8 that is labelled %s", async (text, label) => {
  const subject = `=?${label}?B?${Buffer.from(text).toString("base64")}?=`;
  const raw = Buffer.from(
    `Subject: ${subject}\r\nContent-Type: text/plain; charset=${label}\r\n\r\n${text}`,
  );
  const email = await parseMessage(raw);
  expect([subjectOf(email, []), (await textOf(email, raw)).trim()]).toEqual([text, text]);
});

it("repairs HTML whose <meta> tag repeats the wrong charset", async () => {
  const type = "text/html; charset=iso-8859-1";
  const raw = Buffer.from(`Content-Type: ${type}\r\n\r\n<meta content="${type}"><p>Grüße</p>`);
  expect(await textOf(await parseMessage(raw), raw)).toBe("Grüße");
});
