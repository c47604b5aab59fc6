import { sql } from "drizzle-orm";
import { expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { randomToken } from "@/lib/accounts/auth/tokens";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { aUser } from "@/test/factories";
import { toLogLine } from "./console";
import { redact, redactPath } from "./redact";

it.each([
  ["/users/password/edit?token=abc", "/users/password/edit"],
  ["/users/invitation%3Ftoken%3Dabc", "/users/invitation"],
  ["/api/auth/callback/github?code=abc&state=def", "/api/auth/callback/github"],
  ["/unsubscribe&token=abc", "/unsubscribe"],
  [`/users/confirmation/${randomToken()}`, "/users/confirmation/[hidden]"],
  ["/requests/w000001000001cutshort/files/7", "/requests/[hidden]/files/7"],
  ["http://ada:abc@example.com/projects", "/projects"],
  ["/projects/1/tickets/12-the-secret-plan/edit", "/projects/1/tickets/12/edit"],
])("logs the path %s as %s", (url, path) => {
  expect(redactPath(url)).toBe(path);
});

it.each([
  ["smtp://ada:p@ss@example.com:587 is down", "smtp://[hidden]@example.com:587 is down"],
  ["GET /callback?code=abc&state=def failed", "GET /callback?code=[hidden]&state=[hidden] failed"],
  ["sent Bearer abcdefgh", "sent Bearer [hidden]"],
  ['{"password":"a \\" b","name":"Ada"}', '{"password":[hidden],"name":"Ada"}'],
  ["client_secret=abc&grant=x", "client_secret=[hidden]&grant=[hidden]"],
  ["Failed query: select $1\nparams: one,\ntwo", "Failed query: select $1"],
])("hides the secret in %j", (text, safe) => {
  expect(redact(text)).toBe(safe);
});

it.each([
  'violates foreign key constraint "api_request_counts_user_id_users_id_fk"',
  "Blob 0b0f6a52-7d5e-4a0c-9d3e-1f2a3b4c5d6e is missing",
  'password authentication failed for user "ticketee"',
  "550 5.7.30 Basic authentication is not supported for Client Submission",
  "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException",
])("leaves %j as it is", (text) => {
  expect(redact(text)).toBe(text);
});

it("hides every kind of token that Ticketee makes, and the settings' secrets", async () => {
  vi.stubEnv("SMTP_URL", "smtp://ada:open%20sesame@example.com");
  vi.stubEnv("RESEND_API_KEY", "re_123456");
  const reply = (await signerFor(db(), await aUser()))("reply", 1);
  expect(redact(`tkt_${randomToken()} t+${reply}@example.com open sesame re_123456`)).toBe(
    "[hidden] t+[hidden]@example.com [hidden] [hidden]",
  );
});

it("keeps a failed query's text and cause, and none of its values", async () => {
  const value = "hunter2\n    at hunter2 (hunter2.js:1:1)";
  const error = await db()
    .execute(sql`select ${value}::text::integer`)
    .catch((thrown: unknown) => thrown);
  const line = toLogLine(["\u001b[31m⨯\u001b[39m", error]);
  expect(line).toMatchObject({
    msg: 'A database query failed: invalid input syntax for type integer: "[hidden]"',
    error: { message: "Failed query: select $1::text::integer", cause: { code: "22P02" } },
  });
  expect(line.error.stack).not.toEqual([]);
  expect(JSON.stringify(line)).not.toContain("hunter2");
});

it("keeps nothing of a body that is no JSON, nor an object's values", async () => {
  const error = await new Response('{"a":hunter2}').json().catch((thrown: unknown) => thrown);
  const line = toLogLine(["Bad %s", "body", { a: "hunter2" }, error]);
  expect(line.msg).toBe("Bad body {a} Unexpected token: [hidden] is not valid JSON");
  expect(JSON.stringify(line)).not.toContain("hunter2");
});
