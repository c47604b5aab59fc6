import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { blockedSenders, contacts } from "@/db/schema";
import { renderMarkdown } from "@/lib/platform/markdown/render";
import { BLOCKED_ANSWER } from "@/lib/tracker/blocked-senders/rule";
import { currentLimits } from "@/lib/tracker/files/current-limits";
import { MB } from "@/lib/tracker/files/limits";
import { conversationOf } from "@/lib/tracker/requests/conversation";
import { aDesk } from "@/test/desk";
import { linkOf } from "@/test/desk-web";
import { expectInvalid, expectRefusal } from "@/test/expectations";
import { DEVICE } from "@/test/factories";
import { textFile } from "@/test/files";
import { makeRequest } from "@/test/requests";
import { stubSettings } from "@/test/settings";
import { DEAD_LINK, answerByLink, uploadByLink } from "./answer";

let desk;
beforeAll(async () => void (desk = await aDesk()));

async function aRequest() {
  const request = await makeRequest(desk);
  const token = await linkOf(request.contactId);
  return {
    ...request,
    token,
    answer: (values = {}, key = randomUUID()) =>
      answerByLink(token, { text: "Any news?", ...values }, key),
    upload: (count = 1) => uploadByLink(token, Array(count).fill(textFile()), DEVICE),
    messages: async () => (await conversationOf(token)).messages,
  };
}

it("posts an answer with its files once, however often it is sent", async () => {
  const { answer, upload, messages } = await aRequest();
  const [fileIds, key] = [await upload(), randomUUID()];
  await Promise.all([1, 2, 3].map(() => answer({ fileIds }, key)));
  expect(await messages()).toMatchObject([
    { from: "reader", text: "Any news?", files: [{ name: "notes.txt" }] },
  ]);
});

it("shows the text as it was typed, without the link's token", async () => {
  const { answer, token, messages } = await aRequest();
  await answer({ text: `# 2*3*4 at /requests/${token}` });
  expect(renderMarkdown((await messages())[0].text)).toBe(
    "<p># 2*3*4 at /requests/[removed]</p>\n",
  );
});

it("refuses an empty answer, a huge one, and another contact's upload", async () => {
  const [{ answer }, other] = [await aRequest(), await aRequest()];
  await expect(answer({ text: " " })).rejects.toThrow("Text can't be blank.");
  await expectInvalid(() => answer({ text: "a".repeat(1_000_000) }), {
    text: "is too long (maximum is 20,000 characters)",
  });
  await expect(answer({ fileIds: await other.upload() })).rejects.toThrow(
    "must be your own uploads",
  );
});

it("refuses answers and files from a blocked sender, and through an ended link", async () => {
  const { answer, upload, email, contactId } = await aRequest();
  await db().insert(blockedSenders).values({ projectId: desk.id, sender: email });
  for (const call of [answer, upload]) await expectRefusal(() => call(), BLOCKED_ANSWER);
  await db().update(contacts).set({ linkKey: null }).where(eq(contacts.id, contactId));
  for (const call of [answer, upload]) await expectRefusal(() => call(), DEAD_LINK);
});

it("limits a contact's answers and files in an hour", async () => {
  const { answer, upload } = await aRequest();
  const key = randomUUID();
  for (let count = 0; count < 20; count++) await answer({}, key);
  await expect(answer()).rejects.toThrow(
    "You have sent many answers in a short time. Try again in 60 minutes.",
  );
  // Files count even if their upload fails.
  await expect(upload(currentLimits().count + 1)).rejects.toThrow("the limit is");
  await expect(upload(currentLimits().count)).rejects.toThrow(
    "You have sent many files in a short time.",
  );
});

it("takes four files of the largest size in an hour, and no more", async () => {
  const { token } = await aRequest();
  stubSettings({ MAX_FILE_MB: "1" });
  const upload = () => uploadByLink(token, [textFile("large.txt", "a".repeat(MB))], DEVICE);
  for (let count = 0; count < 4; count++) await upload();
  await expect(upload()).rejects.toThrow("You have sent too many large files in a short time.");
});
