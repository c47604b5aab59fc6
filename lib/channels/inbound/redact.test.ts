import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { redactTokens } from "./redact";

const TOKEN = `r${"0a".repeat(16)}`;

it.each([`t+${TOKEN}@x`, `"t+${TOKEN}"@x`, `t%2B${TOKEN}%40x`, `t+${TOKEN}\n> @x`])(
  "redacts someone else's token from %j",
  (text) => expect(redactTokens(text, [])).toBe(text.replace(TOKEN, "[removed]")),
);

it("leaves base64 unchanged, as in a pasted certificate or an attached message's picture", () => {
  const bytes = createHash("shake256", { outputLength: 300_000 }).update("picture").digest();
  const encoded = bytes.toString("base64").replace(/.{76}/g, "$&\r\n");
  expect(redactTokens(encoded, []).match(/\[removed\]/g)).toBeNull();
});
