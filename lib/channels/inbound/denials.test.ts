import { it } from "vitest";
import { expectDenial, missing } from "@/test/expectations";
import { grant, revokeAll } from "@/test/factories";
import { aMessage, aTicketToAnswer } from "@/test/inbound";
import { recipientTokens } from "./addresses";
import { parseMessage } from "./body";
import { postMail } from "./post";
import { chooseToken } from "./sender";

it("posts a reply by mail only while its sender can see the ticket", async () => {
  const { project, ada, to } = await aTicketToAnswer();
  const original = await aMessage(ada, to, { text: "I agree." });
  const email = await parseMessage(original);
  const tokens = recipientTokens(email, []);
  const token = await chooseToken(email, tokens);
  const arrival = { way: "imap", sender: ada.email, subject: "Re: Hello", original } as const;
  await revokeAll(ada);
  await expectDenial(
    () => postMail(email, arrival, token, tokens),
    missing("ticket"),
    () => grant(ada, project, "view"),
  );
});
