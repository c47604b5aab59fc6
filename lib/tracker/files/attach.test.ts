import { and, eq } from "drizzle-orm";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { updateComment } from "@/lib/tracker/comments/update";
import { createTicket } from "@/lib/tracker/tickets/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { expectDenial, expectInvalid, expectRefusal, missing } from "@/test/expectations";
import {
  TICKET,
  type TestUser,
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  grant,
  revokeAll,
} from "@/test/factories";
import {
  aFile,
  aPicture,
  anUpload,
  contentOf,
  filesOnDisk,
  textFile,
  withPreviews,
} from "@/test/files";
import { aGuest } from "@/test/search";
import { addFiles } from "./add";
import { ticketHasFiles } from "./on-ticket";
import { filesOf } from "./queries";
import { removeFile } from "./remove";
import { replaceContent, replaceFile } from "./replace";
import { restoreFile } from "./restore";

const NOT_OWN_FILE = "You can only remove or replace your own files.";
const NO_UPLOAD = "must be your own uploads that are not attached yet; one may have expired";
const NO_EDITING = "You cannot edit tickets on this project.";

let project: { id: number }, ticket: { id: number }, viewer: TestUser, editor: TestUser;
beforeEach(async () => {
  project = await aProject();
  ticket = await aTicket(project);
  [viewer, editor] = [await aMember(project), await aMember(project, "edit tickets")];
});

const namesOn = async (type: "ticket" | "comment", { id }: { id: number }) =>
  (await filesOf(system, type, [id]))(id).map(({ name }) => name);

describe("attaching", () => {
  test("a new ticket takes its author's uploads, which survive a validation error", async () => {
    const reporter = await aMember(project, "create tickets");
    const fileIds = [
      await anUpload(reporter, textFile("a.txt")),
      await anUpload(reporter, textFile("b.txt")),
    ];
    await expectInvalid(
      () => createTicket(reporter, project.id, { ...TICKET, title: "", fileIds }),
      { title: "can't be blank" },
    );
    const created = await createTicket(reporter, project.id, {
      ...TICKET,
      fileIds: [...fileIds, fileIds[0]],
    });
    expect(await namesOn("ticket", created)).toEqual(["a.txt", "b.txt"]);
  });

  test("adding to a ticket needs `edit tickets`, by upload id or by direct upload", async () => {
    const fileIds = [await anUpload(viewer)];
    await expectDenial(
      () => updateTicket(viewer, ticket.id, { fileIds }),
      NO_EDITING,
      () => grant(viewer, project, "edit tickets"),
    );
    const other = await aMember(project);
    await expectDenial(
      () => aFile(ticket, textFile(), other),
      NO_EDITING,
      () => grant(other, project, "edit tickets"),
    );
    const outsider = await aUser();
    await expectRefusal(() => aFile(ticket, textFile(), outsider), missing("ticket"));
  });

  test("losing access during an upload leaves no file on disk", async () => {
    const before = await filesOnDisk();
    async function* bytes() {
      await revokeAll(editor);
      yield Buffer.from("late");
    }
    await expect(
      addFiles(editor, { type: "ticket", ...ticket }, [{ name: "a", bytes: bytes() }]),
    ).rejects.toThrow(missing("ticket"));
    expect(await filesOnDisk()).toEqual(before);
  });

  test("whoever can comment can attach to their comment, and to nobody else's", async () => {
    const guest = await aGuest(ticket);
    const first = await anUpload(guest, textFile("a.txt"));
    const comment = await createComment(guest, ticket.id, { text: "See", fileIds: [first] });
    const fileIds = [await anUpload(guest, textFile("b.txt"))];
    await updateComment(guest, comment.id, { text: "See", fileIds, removedFileIds: [first] });
    expect(await namesOn("comment", comment)).toEqual(["b.txt"]);
    await expectRefusal(
      () => addFiles(editor, { type: "comment", ...comment }, [textFile()]),
      "You can only edit your own comments.",
    );
  });

  test("nobody attaches someone else's upload, or a file that is attached elsewhere", async () => {
    const elsewhere = await aFile(await aTicket(project), textFile(), editor);
    const own = await aFile(ticket, textFile(), editor);
    for (const id of [await anUpload(viewer), elsewhere, 999_999]) {
      await expectInvalid(() => updateTicket(editor, ticket.id, { fileIds: [id] }), {
        fileIds: NO_UPLOAD,
      });
      await expectInvalid(() => replaceFile(editor, own, { fileId: id }), { fileId: NO_UPLOAD });
    }
    await updateTicket(editor, ticket.id, { fileIds: [own], removedFileIds: [elsewhere] });
    expect(String(await contentOf(editor, elsewhere))).toBe("Some notes");
  });

  test("one upload sent to two tickets at once is attached to only one", async () => {
    const [fileIds, both] = [[await anUpload(editor)], [ticket, await aTicket(project)]];
    const results = await Promise.allSettled(
      both.map(({ id }) => updateTicket(editor, id, { fileIds })),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });
});

describe("MAX_FILES", () => {
  beforeEach(() => void vi.stubEnv("MAX_FILES", "2"));
  const tooMany = (name: string) => `can't include "${name}": the limit is 2 files`;

  test("counts attached files, but not removed ones", async () => {
    const first = await aFile(ticket, textFile("a.txt"));
    const fileIds = [
      await anUpload(editor, textFile("b.txt")),
      await anUpload(editor, textFile("c.txt")),
    ];
    await expectInvalid(() => updateTicket(editor, ticket.id, { fileIds }), {
      fileIds: tooMany("c.txt"),
    });
    await updateTicket(editor, ticket.id, { fileIds, removedFileIds: [first] });
    await expectInvalid(() => restoreFile(editor, first), { files: tooMany("a.txt") });
  });

  test("holds under concurrent uploads, and the refused ones leave no file on disk", async () => {
    const before = (await filesOnDisk()).length;
    await Promise.allSettled(Array.from({ length: 8 }, () => aFile(ticket)));
    expect(await namesOn("ticket", ticket)).toHaveLength(2);
    expect(await filesOnDisk()).toHaveLength(before + 2);
  });
});

describe("removing, restoring and replacing", () => {
  test("need `edit tickets` for someone else's file", async () => {
    const id = await aFile(ticket);
    const [one, other, third] = [viewer, await aMember(project), await aMember(project)];
    const allow = (user: TestUser) => () => grant(user, project, "edit tickets");
    await expectDenial(
      () => replaceContent(one, id, [textFile("new.txt")]),
      NOT_OWN_FILE,
      allow(one),
    );
    await expectDenial(() => removeFile(other, id), NOT_OWN_FILE, allow(other));
    await expectDenial(() => restoreFile(third, id), missing("file"), allow(third));
  });

  test("are open to the uploader, and a replaced file keeps its id and its old content", async () => {
    const id = await anUpload(viewer, textFile("v1.txt", "one"));
    const comment = await createComment(viewer, ticket.id, { text: "See", fileIds: [id] });
    await replaceFile(viewer, id, { fileId: await anUpload(viewer, textFile("v2.txt", "two")) });
    await removeFile(viewer, id);
    await expectRefusal(() => contentOf(viewer, id), missing("file"));
    await restoreFile(viewer, id);

    expect(await namesOn("comment", comment)).toEqual(["v2.txt"]);
    expect(String(await contentOf(editor, id))).toBe("two");
    expect(String(await contentOf(editor, id, { revision: "1" }))).toBe("one");
  });
});

test("a file, its previews and its revisions are visible only to those who can see its parent now", async () => {
  const id = await withPreviews(await anUpload(editor, await aPicture()));
  const comment = await createComment(editor, ticket.id, { text: "See", fileIds: [id] });
  const seenBy = (user: TestUser) =>
    Promise.all(
      [{}, { variant: "thumbnail.webp" }, { revision: "1" }].map((wanted) =>
        contentOf(user, id, wanted).then(
          () => true,
          ({ message }) => message,
        ),
      ),
    );
  const [all, none] = [[true, true, true], Array(3).fill(missing("file"))];

  expect(await seenBy(viewer)).toEqual(all);
  expect(await seenBy(await aUser())).toEqual(none);
  await updateTicket(system, ticket.id, { confidential: true });
  expect(await seenBy(viewer)).toEqual(none);
  expect(await seenBy(editor), "its own uploader").toEqual(none);
  const guest = await aGuest(ticket);
  expect(await seenBy(guest)).toEqual(all);
  await deleteComment(system, comment.id);
  expect(await seenBy(guest)).toEqual(none);

  const own = await aFile(ticket);
  await deleteTicket(system, ticket.id);
  await expectRefusal(() => contentOf(system, own), missing("file"));
});

test("`has:files` counts the files of a ticket and of its comments, but not deleted ones", async () => {
  const has = async () =>
    (await db().$count(tickets, and(eq(tickets.id, ticket.id), ticketHasFiles(system)))) > 0;
  const id = await aFile(ticket);
  expect(await has()).toBe(true);
  await removeFile(system, id);
  expect(await has()).toBe(false);
  const comment = await aComment(ticket, viewer);
  await addFiles(viewer, { type: "comment", ...comment }, [textFile()]);
  expect(await has()).toBe(true);
  await deleteComment(viewer, comment.id);
  expect(await has()).toBe(false);
});
