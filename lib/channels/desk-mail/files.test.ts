import { json } from "node:stream/consumers";
import { expect, it } from "vitest";
import { createComment } from "@/lib/tracker/comments/create";
import { MB } from "@/lib/tracker/files/limits";
import { aRequestToAnswer } from "@/test/desk-mail";
import { aPicture, anUpload, textFile } from "@/test/files";
import { mailTo, runJobs } from "@/test/jobs";
import { aResendServer } from "@/test/mail-servers";
import { aNote } from "@/test/notes";

const NAME = 'отчёт, "b".txt';

/** A reply that shows an image of its own and one of a note's, and has these files too. */
async function aReplyWith(...more: ReturnType<typeof textFile>[]) {
  const { ada, rita } = await aRequestToAnswer();
  const hidden = await anUpload(ada, await aPicture("hidden.png"));
  await aNote(rita, ada, "Look", { fileIds: [hidden] });
  const ids = [];
  for (const file of [await aPicture("map.png"), ...more]) ids.push(await anUpload(ada, file));
  const text = `Here: ![Map](/files/${ids[0]}) ![Other](/files/${hidden})`;
  await createComment(ada, rita.id, { text, fileIds: ids });
  return { rita, ids };
}

it("attaches a comment's own files, shows its images, and links to what does not fit", async () => {
  const large = textFile("large.txt", "a".repeat(7 * MB));
  const { rita, ids } = await aReplyWith(large, textFile(NAME, "Привет"));

  const [{ attachments, html, text }] = await mailTo(rita.email);
  expect(attachments.map(({ filename, disposition }) => [filename, disposition])).toEqual([
    ["map.png", "inline"],
    [NAME, "attachment"],
  ]);
  expect(Buffer.from(attachments[1].content as ArrayBuffer).toString()).toBe("Привет");
  expect(html.match(/<img [^>]*>/g)).toEqual([
    expect.stringContaining(`src="cid:${attachments[0].contentId.slice(1, -1)}"`),
  ]);
  expect(text).toContain("Here: [Map] [Other]");
  expect(text).toMatch(
    new RegExp(String.raw`large.txt \(7.* MB\) http\S+/requests/\w+/files/${ids[1]}\n`),
  );
});

it("hands Resend the files and the thread", async () => {
  const bodies = [];
  await aResendServer(async (request, response) => {
    bodies.push(await json(request));
    response.setHeader("content-type", "application/json").end('{"id":"1"}');
  });
  const { rita, ids } = await aReplyWith(textFile(NAME, "Привет"));
  await runJobs();

  const body = bodies.find(({ to }) => to === rita.email);
  expect(body.from).toBe('"Support" <tracker@example.org>');
  expect(body.headers.References).toContain(/\+(\w+)@/.exec(body.reply_to)[1]);
  expect(body.attachments).toMatchObject([
    { filename: "map.png", content_type: "image/png", content_id: `file-${ids[0]}@ticketee` },
    { filename: NAME, content: Buffer.from("Привет").toString("base64") },
  ]);
});
