import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { files } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { addFiles } from "@/lib/tracker/files/add";
import { getFile } from "@/lib/tracker/files/queries";
import { removeFile } from "@/lib/tracker/files/remove";
import { getEntry, projectActivity } from "@/lib/tracker/history/entries";
import { eraseFromTopic } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { getMessage } from "@/lib/tracker/messages/queries";
import { deletePost } from "@/lib/tracker/posts/delete";
import { POST } from "@/lib/tracker/posts/kind";
import { updatePost } from "@/lib/tracker/posts/update";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { purgePost, purgeProject, purgeTopic } from "@/lib/tracker/trash/purge";
import { listTrash } from "@/lib/tracker/trash/queries";
import {
  ADMINS_ONLY,
  entryOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aUser, grant } from "@/test/factories";
import { anUpload, textFile } from "@/test/files";
import { everythingStored } from "@/test/snapshot";
import { TOPIC, aDiscussion, aPost, aTopic } from "@/test/topics";
import { deleteTopic } from "./delete";
import { getTopic } from "./queries";
import { updateTopic } from "./update";

it("shows topics in the activity, and a deleted post's text only to those who may restore it", async () => {
  const { project, topic, author, other, manager } = await aDiscussion();
  const postEntry = await entryOf(() => aPost(topic, author, "Rash words"), "post");
  const activity = async (reader) => JSON.stringify(await projectActivity(reader, project.id));
  expect(await activity(other)).toContain("Rash words");
  expect(await activity(await aUser())).not.toContain(TOPIC.subject);

  await deletePost(author, postEntry.subject.id);
  expect(await activity(other)).not.toContain("Rash words");
  expect(await activity(manager)).toContain("Rash words");
  await expectRefusal(() => getEntry(other, postEntry.id), missing("entry"));

  await deleteTopic(author, topic.id);
  expect(await activity(other)).not.toContain(TOPIC.subject);
});

it("reverts a renaming, an edit and a deletion, with the rights that those need", async () => {
  const { topic, author, other } = await aDiscussion();
  const entries = [
    await entryOf(() => updateTopic(author, topic.id, { subject: "Night" }), "topic"),
    await entryOf(() => updatePost(author, topic.postId, { text: "Well?" }), "topic"),
  ];
  await expectRefusal(
    () => revertEntry(other, entries[0].id),
    "You can only rename your own topics.",
  );
  await expectRefusal(() => revertEntry(other, entries[1].id), "You can only edit your own posts.");
  entries.unshift(await entryOf(() => deleteTopic(author, topic.id), "topic"));

  for (const { id } of entries) await revertEntry(author, id);
  expect((await getTopic(other, topic.id)).subject).toBe(TOPIC.subject);
  expect((await getMessage(other, POST, topic.postId)).text).toBe(TOPIC.text);
});

it("shows a post's files to those who see the post, and lists a deleted file, post and topic in the trash", async () => {
  const { project, author, other } = await aDiscussion();
  const fileId = await anUpload(author);
  const topic = await aTopic(project, author, { subject: "Sketches", fileIds: [fileId] });
  const to = { type: "post", id: topic.postId } as const;
  const outsider = await aUser();
  expect(await getFile(other, fileId)).toMatchObject({ name: "notes.txt" });
  await expectRefusal(() => getFile(outsider, fileId), missing("file"));
  await expectRefusal(() => addFiles(other, to, [textFile()]), "You can only edit your own posts.");

  const trash = async (reader, kind) =>
    (await listTrash(reader, kind, 1)).items.map(({ name, place }) => [name, place]);
  await removeFile(author, (await addFiles(author, to, [textFile("old.txt")]))[0]);
  expect(await trash(author, "file")).toEqual([["old.txt", "Sketches"]]);
  await deletePost(author, topic.postId);
  await expectRefusal(() => getFile(other, fileId), missing("file"));
  expect(await trash(author, "post")).toEqual([[TOPIC.text, "Sketches"]]);
  expect(await trash(other, "post")).toEqual([]);
  await deleteTopic(author, topic.id);
  expect(await trash(author, "topic")).toEqual([["Sketches", "Website"]]);
  expect(await trash(other, "topic")).toEqual([]);
});

it("erases a secret from every version of the subject and the posts, deleted ones too", async () => {
  const { project, topic, author, other } = await aDiscussion({ subject: "Is hunter2 safe?" });
  await updateTopic(author, topic.id, { subject: "Is it safe?" });
  await deletePost(author, (await aPost(topic, author, "I use hunter2")).id);
  const erase = () => eraseFromTopic(other, topic.id, { secret: "hunter2" });

  await expectDenial(erase, ADMINS_ONLY, () => grant(other, project, "manage"));
  expect(await everythingStored()).not.toContain("hunter2");
  await expectInvalid(erase, { secret: "is not in this topic or its history" });
});

it.each([
  ["post", deletePost, purgePost],
  ["topic", deleteTopic, purgeTopic],
  ["project", deleteProject, purgeProject],
] as const)(
  "leaves no text or file of a post once its %s is purged",
  async (type, remove, purge) => {
    const { project, topic, manager } = await aDiscussion({ text: `Doomed ${type}` });
    const [fileId] = await addFiles(system, { type: "post", id: topic.postId }, [textFile()]);
    const id = { post: topic.postId, topic: topic.id, project: project.id }[type];
    await remove(system, id);

    await expectDenial(
      () => purge(manager, id),
      type === "project" ? missing("project") : ADMINS_ONLY,
      () => (manager.admin = true),
    );
    expect(await everythingStored()).not.toContain(`Doomed ${type}`);
    expect(await db().$count(files, eq(files.id, fileId))).toBe(0);
  },
);
