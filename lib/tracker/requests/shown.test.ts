import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { cutTexts } from "@/db/schema";
import { PRESETS, system } from "@/lib/core/permissions";
import { renderForPage } from "@/lib/platform/markdown/render";
import { latestMentions } from "@/lib/tracker/backlinks/queries";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { listComments } from "@/lib/tracker/comments/queries";
import { restoreComment } from "@/lib/tracker/comments/restore";
import { updateComment } from "@/lib/tracker/comments/update";
import { projectActivity } from "@/lib/tracker/history/entries";
import { revertEntry } from "@/lib/tracker/history/revert";
import { getCutText } from "@/lib/tracker/messages/cut-text";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { watchersOf } from "@/lib/tracker/watchers/queries";
import { aDesk } from "@/test/desk";
import { entryOf, expectDenial, expectRefusal, missing } from "@/test/expectations";
import { aComment, aMember, aTicket, aUser, grant, stateId, storedTicket } from "@/test/factories";
import { makeAnswer, makeRequest } from "@/test/requests";
import { outlineOf, titlesFound } from "@/test/search";
import { timelineFor } from "@/test/timeline";

/** A desk whose member Ann Reed has a namesake outside. */
async function setUp(values = {}) {
  const project = await aDesk();
  const ann = await aUser({ name: "Ann Reed" });
  await grant(ann, project, ...PRESETS.Member);
  const request = await makeRequest(project, { name: "Ann Reed", title: "Forged", ...values });
  return { project, ann, request };
}

describe("an outsider's name", () => {
  it("is marked in the timeline and the activity", async () => {
    const { project, ann, request } = await setUp();
    await makeAnswer(request.contactId);
    const outsider = { id: null, name: "Ann Reed", outside: true };

    expect((await timelineFor(ann, request)).at(-1)).toMatchObject({
      entry: { actor: outsider },
      message: { author: outsider, imported: null },
    });
    const { entries } = await projectActivity(ann, project.id);
    expect(entries.slice(0, 2).map(({ actor }) => actor)).toEqual([outsider, outsider]);
  });

  it("matches `author:` only if nobody else has it, and has a group of its own", async () => {
    const { project, ann } = await setUp();
    await aTicket(project, { title: "Genuine" }, ann);
    await makeRequest(project, { name: "Ann", title: "Short" });
    await makeRequest(project, { name: "Zoé Roy", title: "Honest" });
    const found = (search: string) => titlesFound(ann, search, project.id);

    expect(await found('author:"Ann Reed"')).toEqual(["Genuine"]);
    expect(await found("author:ann")).toEqual(["Genuine"]);
    expect(await found("author:zoe")).toEqual(["Honest"]);
    expect(await outlineOf(ann, { projectId: project.id, group: "author" })).toEqual([
      "Ann (outside) 1: Short",
      "Ann Reed 1: Genuine",
      "Ann Reed (outside) 1: Forged",
      "Zoé Roy (outside) 1: Honest",
    ]);
  });
});

describe("an outsider's text", () => {
  it("makes no watcher and no backlink, even when it is made public again", async () => {
    const { project, ann } = await setUp();
    const other = await aTicket(project);
    const text = `@[Ann](${ann.id}) @Ann, see #${other.id} and [this](/tickets/${other.id}).`;
    const request = await makeRequest(project, { description: text });
    const answer = await makeAnswer(request.contactId, { text });
    for (const internal of [true, false]) await updateComment(system, answer.id, { internal });
    const effects = async () => [
      (await watchersOf(ann, request.id)).people.length,
      (await latestMentions(ann, other.id, 10)).length,
    ];

    expect(await effects()).toEqual([0, 0]);
    await aComment(request, system, text);
    expect(await effects()).toEqual([1, 1]);
  });

  it("shows no ticket, no mention and no image but its own", () => {
    const text = "#7 @[Ann](1) ![a](/files/1) ![b](/files/2) ![c](https://example.com/c.png)";
    const { html } = renderForPage(text, {}, { 1: "/files/1?revision=1" }, true);
    expect(html).toContain("<p>#7 @Ann ");
    expect(html.match(/<img src="[^"]*"/g)).toEqual(['<img src="/files/1?revision=1"']);
  });
});

describe("an outsider's comment", () => {
  const OWN_ONLY = "You can only edit your own comments.";

  async function anAnswer() {
    const made = await setUp();
    const { id } = await makeAnswer(made.request.contactId);
    return { ...made, id, promote: () => grant(made.ann, made.project, "manage") };
  }

  it("is deleted and restored by a project admin", async () => {
    const { project, ann, id, promote } = await anAnswer();
    await expectDenial(
      () => deleteComment(ann, id),
      "You can only delete your own comments.",
      promote,
    );
    const member = await aMember(project, "view internal", "edit tickets");
    await expectRefusal(() => restoreComment(member, id), missing("comment"));
    await restoreComment(ann, id);
  });

  it("is made internal by a project admin, who can undo that but not reword it", async () => {
    const { project, ann, request, id, promote } = await anAnswer();
    const viewer = await aMember(project);
    await expectDenial(() => updateComment(ann, id, { internal: true }), OWN_ONLY, promote);
    expect(await listComments(viewer, request.id)).toEqual([]);
    await expectRefusal(() => updateComment(ann, id, { internal: true, text: "No." }), OWN_ONLY);

    await revertEntry(ann, (await timelineFor(ann, request)).at(-1).entry.id);
    expect(await listComments(viewer, request.id)).toMatchObject([{ text: "Any news?" }]);
    const edit = await entryOf(() => updateComment(system, id, { text: "Hello" }));
    await expectRefusal(() => revertEntry(ann, edit.id), OWN_ONLY);

    const members = await aComment(request, viewer);
    await expectRefusal(() => updateComment(ann, members.id, { internal: true }), OWN_ONLY);
  });

  it("stays when the reopening that came with it is reverted", async () => {
    const { ann, request } = await setUp();
    const closed = await stateId("Closed");
    await updateTicket(ann, request.id, { stateId: closed });
    await revertEntry(ann, (await entryOf(() => makeAnswer(request.contactId))).id);
    expect(await storedTicket(request)).toMatchObject({ stateId: closed });
    expect(await listComments(ann, request.id)).toHaveLength(1);
  });

  it("has a cut text that only the ticket's present team reads", async () => {
    const { project, ann, request, id } = await anAnswer();
    const text = `From: ${request.email}`;
    await db().insert(cutTexts).values({ commentId: id, projectId: project.id, text });
    const [viewer, admin] = [await aMember(project), await aMember(project, "manage")];
    expect(await getCutText(ann, COMMENT, id)).toBe(text);
    await expectRefusal(() => getCutText(viewer, COMMENT, id), missing("cut text"));

    const other = await aDesk();
    await grant(admin, other, "view");
    await updateTicket(system, request.id, { projectId: other.id });
    await expectRefusal(() => getCutText(admin, COMMENT, id), missing("cut text"));
  });
});
