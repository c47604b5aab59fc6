import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { updateComment } from "@/lib/tracker/comments/update";
import { aMailedRequest, commentsOn, write } from "@/test/desk-inbound";
import { aMember } from "@/test/factories";
import { anUpload } from "@/test/files";
import { replyAboveQuote } from "@/test/inbound";
import { mailTo } from "@/test/jobs";

const OUTLOOK =
  "From: Support <a@example.org>\nSent: Monday, 4 May 2026 10:02\nTo: Rita\nSubject: Re: Hi\n\n";

it("cuts a help desk's mail from its answer, and keeps what was typed into it", async () => {
  const { desk, email, ticketId, replyTo } = await aMailedRequest();
  const ada = await aMember(desk, "manage");
  const text = "Which **order** number is it?\n\nWhen did you pay for it?";
  const question = await createComment(ada, ticketId, { text, fileIds: [await anUpload(ada)] });
  const [acknowledgement, reply] = (await mailTo(email)).toSorted(
    (a, b) => Number(a.text.includes("Which")) - Number(b.text.includes("Which")),
  );
  const answer = async (parts, to = reply) => {
    await write(email, replyTo, { inReplyTo: to.messageId, text: undefined, ...parts });
    return (await commentsOn(ticketId)).at(-1).text;
  };

  for (const mail of [acknowledgement, reply]) {
    const html = `<div>Thanks!</div><blockquote type="cite">${mail.html}</blockquote>`;
    expect(await answer({ text: replyAboveQuote("Thanks!", mail.text) }, mail)).toBe("Thanks!");
    expect(await answer({ text: `Good.\n\n${OUTLOOK}${mail.text}` }, mail)).toBe("Good.");
    expect(await answer({ html }, mail)).toBe("Thanks!");
  }

  const typedInto = {
    text: `See below.\n\n${OUTLOOK}${reply.text.replace("is it?", "is it?\nA17")}`,
  };
  const withAnswer = /^See below\.\n\n> Which \W*order\W* number is it\?\n\nA17$/;
  expect(await answer(typedInto)).toMatch(withAnswer);
  expect(await answer({ ...typedInto, inReplyTo: undefined })).toMatch(withAnswer);

  await updateComment(system, question.id, { text: "Sorry, wrong ticket." });
  expect(await answer(typedInto)).toBe("See below.");
});
