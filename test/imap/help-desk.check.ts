import { randomUUID } from "node:crypto";
import { afterAll, expect, it } from "vitest";
import { PRESETS } from "@/lib/core/permissions";
import { aCopy } from "../desk-mail";
import { aComment, aUser, grant } from "../factories";
import { followRequest } from "../help-desk/journey";
import { aDeskAndRobots, toReplyTo } from "../help-desk/robots";
import { makeRequest } from "../requests";
import { PASSWORD, startDovecot } from "./dovecot";

const dovecot = await startDovecot();
afterAll(dovecot.stop);

const anAccount = () => ({ port: dovecot.port, user: randomUUID(), pass: PASSWORD });

it("follows a stranger's mail through Dovecot, and lets nothing internal out", async () => {
  await followRequest(anAccount());
});

it("ends a loop between a requester and someone in copy", async () => {
  const { desk, domain, outcome } = await aDeskAndRobots(anAccount(), toReplyTo);
  const request = await makeRequest(desk, { email: `one@${domain}` });
  await aCopy(request, `two@${domain}`);
  const ada = await aUser({ mailPreference: "nothing" });
  await grant(ada, desk, ...PRESETS.Member);
  await aComment(request, ada);
  // Each gets the reply, and five answers of the other's.
  expect(await outcome()).toEqual({ tickets: 1, comments: 13, mails: 12 });
});

it("ends a loop between a requester and a member of the team", async () => {
  const { desk, domain, outcome } = await aDeskAndRobots(anAccount(), toReplyTo);
  const request = await makeRequest(desk, { email: `one@${domain}` });
  const ada = await aUser({ email: `ada@${domain}` });
  await grant(ada, desk, ...PRESETS.Member);
  await aComment(request, ada);
  // The requester's fourth answer that says the same to a reply by mail is held.
  expect(await outcome()).toEqual({ tickets: 1, comments: 9, mails: 9 });
});
