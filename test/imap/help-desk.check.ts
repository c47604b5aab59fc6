import { afterAll, it } from "vitest";
import { followRequest } from "../help-desk/journey";
import { PASSWORD, startDovecot } from "./dovecot";

const dovecot = await startDovecot();
afterAll(dovecot.stop);

it("follows a stranger's mail through Dovecot, and lets nothing internal out", async () => {
  await followRequest({ port: dovecot.port, user: "desk", pass: PASSWORD });
});
