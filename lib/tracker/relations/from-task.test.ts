import { expect, it } from "vitest";
import { REFUSALS, system } from "@/lib/core/permissions";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { createComment } from "@/lib/tracker/comments/create";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { getMessage } from "@/lib/tracker/messages/queries";
import { taskDigest } from "@/lib/tracker/tasks/digest";
import { expectDenial } from "@/test/expectations";
import { aComment, aMember, aProject, aTicket, grant, storedTicket } from "@/test/factories";
import { linksOf } from "@/test/links";
import { makeSubTicket } from "./from-task";

const LONG = "word ".repeat(60).trim();

it.each([
  [
    "plain words",
    "- [ ] One\n- [x] Two\n  - [ ] Three",
    "- [ ] One\n- [x] #N\n  - [ ] Three",
    "Two",
    "",
  ],
  [
    "a quoted item of two lines, with a link",
    "> 1. [ ] One\n> 2. [ ] Read [this](https://example.com)\n>    twice\n>\n>    More",
    "> 1. [ ] One\n> 2. [ ] #N\n>\n>    More",
    "Read this twice",
    "Read [this](https://example.com)\ntwice",
  ],
  [
    "too many words",
    `- [ ] One\n- [ ] ${LONG}`,
    "- [ ] One\n- [ ] #N",
    `${LONG.slice(0, 254)}…`,
    LONG,
  ],
])("makes a sub-ticket from %s", async (_, text, after, title, description) => {
  const parent = await aTicket(await aProject(), { description: text, confidential: true });
  const child = await makeSubTicket(system, "ticket", parent.id, 2, { digest: taskDigest(text) });
  expect(await storedTicket(child)).toMatchObject({ title, description, confidential: true });
  expect((await storedTicket(parent)).description).toBe(after.replace("N", String(child.id)));
  expect(await linksOf(parent)).toEqual([`${child.id} child_of ${parent.id}`]);
});

it("needs the rights to edit the text, to create tickets and to link them, and is undone as one", async () => {
  const project = await aProject();
  const parent = await aTicket(project);
  const user = await aMember(project, "delete tickets");
  const text = "- [ ] Write it down";
  const comment = await aComment(parent, user, text);
  let made;
  const make = async (actor = user) =>
    (made = await makeSubTicket(actor, "comment", comment.id, 1, { digest: taskDigest(text) }));
  await expect(make(await aMember(project, "manage"))).rejects.toThrow("your own comments");
  await expect(make()).rejects.toThrow(REFUSALS["create tickets"]);
  await grant(user, project, "create tickets");
  await expectDenial(
    async () =>
      (made = await makeSubTicket(user, "comment", comment.id, 1, { digest: taskDigest(text) })),
    REFUSALS["edit tickets"],
    () => grant(user, project, "edit tickets"),
  );
  await expect(make()).rejects.toThrow("The text has been edited since you read it");

  expect((await undoBatch(user, made.entryId)).skipped).toEqual([]);
  expect((await getMessage(user, COMMENT, comment.id)).text).toBe(text);
  expect((await storedTicket(made)).deletedAt).not.toBeNull();
});

it("refuses a task that is a ticket already, one of an internal note, and one that is not there", async () => {
  const text = "- [ ] #123456\n- [ ] Secret";
  const input = { digest: taskDigest(text) };
  const { id } = await aTicket(await aProject(), { description: text });
  await expect(makeSubTicket(system, "ticket", id, 1, input)).rejects.toThrow("a ticket already");
  await expect(makeSubTicket(system, "ticket", id, 3, input)).rejects.toThrow("task you were");
  const note = await createComment(system, id, { text, internal: true });
  await expect(makeSubTicket(system, "comment", note.id, 2, input)).rejects.toThrow("the note");
});
