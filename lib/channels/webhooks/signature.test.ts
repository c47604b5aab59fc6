import { createHmac } from "node:crypto";
import { expect, it } from "vitest";
import { newSecret, signedHeaders } from "./signature";

// The other tests verify with the library that signs, so they would not notice if an upgrade changed both.
it.each(["", '{"title":"Café 日本語 🎫"}', "x".repeat(100_000)])(
  "signs the id, the timestamp and body %# with HMAC-SHA256",
  (body) => {
    const secret = newSecret();
    const headers = signedHeaders(secret, "msg_1", body);
    const digest = createHmac("sha256", Buffer.from(secret.slice("whsec_".length), "base64"))
      .update(`msg_1.${headers["webhook-timestamp"]}.${body}`)
      .digest("base64");

    expect(secret).toMatch(/^whsec_[A-Za-z\d+/]{43}=$/);
    expect(headers).toEqual({
      "webhook-id": "msg_1",
      "webhook-timestamp": expect.stringMatching(/^\d{10}$/),
      "webhook-signature": `v1,${digest}`,
    });
  },
);
