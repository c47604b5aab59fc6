import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { comments, contacts, files, journalEntries } from "@/db/schema";
import { outsider, rightsOn, system, visitor } from "@/lib/core/permissions";
import { updateDesk } from "@/lib/tracker/desks/update";
import { uploadFiles } from "@/lib/tracker/files/upload";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { updateProject } from "@/lib/tracker/projects/update";
import { addRelation } from "@/lib/tracker/relations/add";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { setWorkflow } from "@/lib/tracker/workflows/set";
import { aDesk } from "@/test/desk";
import {
  changesIn,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import {
  aField,
  aMilestone,
  aProject,
  aTicket,
  aType,
  anAdmin,
  stateId,
  storedTicket,
} from "@/test/factories";
import { anUpload, contentOf, textFile } from "@/test/files";
import { REQUEST, makeAnswer, makeRequest } from "@/test/requests";
import { answerRequest } from "./answer";
import { openRequest } from "./open";

const INPUT = { requester: { name: "Rita", email: "rita@customer.example" }, ...REQUEST };

describe("opening a request", () => {
  it("needs the desk to be on", async () => {
    const project = await aProject();
    await expectDenial(
      () => openRequest(outsider("email"), project.id, INPUT),
      missing("help desk"),
      () => updateProject(system, project.id, { publicAddress: "later" }),
    );
  });

  it("is never done with an account", async () => {
    const project = await aDesk();
    const { contactId } = await makeRequest(project);
    const refusal = "An account cannot write as someone from outside.";
    for (const actor of [await anAdmin(), system]) {
      await expectRefusal(() => openRequest(actor, project.id, INPUT), refusal);
      await expectRefusal(() => answerRequest(actor, contactId, { text: "Hi" }), refusal);
    }
  });

  it("makes the writer its requester and the actor of every entry, and takes nothing else", async () => {
    const project = await aDesk();
    const extras = { priority: "urgent", confidential: true, stateId: await stateId("Closed") };
    const name = "\u202ERi\u200Bta\u0000\nMarsh\u009B\u3164 <rita@customer.example>";
    const { id, contactId } = await makeRequest(project, { name, ...extras });

    expect(await storedTicket({ id })).toMatchObject({
      ...REQUEST,
      authorId: null,
      authorName: "Rita Marsh",
      contactId,
      requesterId: contactId,
      priority: "normal",
      confidential: false,
      stateId: await stateId("New"),
      version: 1,
    });
    const entries = await db()
      .select()
      .from(journalEntries)
      .where(eq(journalEntries.contactId, contactId));
    expect(entries.map((entry) => [entry.subjectType, entry.action, entry.actorId])).toEqual([
      ["ticket", "create", null],
      ["contact", "create", null],
    ]);
  });

  it("gives its writer no right on it", async () => {
    const { id, contactId } = await makeRequest(await aDesk());
    const rights = await rightsOn(db(), outsider("web", { contactId }), await storedTicket({ id }));
    expect([...rights]).toEqual([]);
  });

  it("asks the form, but not mail, for the type's required fields that an outsider may know of", async () => {
    const project = await aDesk();
    const [type, other] = [await aType(project), await aType(project, { name: "Task" })];
    await updateDesk(system, project.id, { typeId: type.id });
    await aField(project, { key: "order", required: true, typeIds: [type.id] });
    await aField(project, { key: "margin", required: true, internal: true });
    await aField(project, { key: "owner", required: true, kind: "person" });
    await aField(project, { key: "sprint", required: true, typeIds: [other.id] });
    const byForm = (fields: object) => makeRequest(project, { fields }, outsider("web"));

    await expectInvalid(() => byForm({}), { "fields.order": "can't be blank" });
    for (const key of ["margin", "owner", "sprint", "unknown"]) {
      await expectInvalid(() => byForm({ order: "A1", [key]: "1" }), {
        [`fields.${key}`]: "is not a field of this project",
      });
    }
    const [entry] = await entriesOf(() => byForm({ order: "A1" }));
    expect(changesIn(entry)).toMatchObject({ type: [null, "Bug"], "fields.order": [null, "A1"] });
    expect(await storedTicket(await makeRequest(project))).toMatchObject({ typeId: type.id });
  });
});

describe("an answer", () => {
  it("needs its writer to take part in a ticket that is not deleted", async () => {
    const { id, contactId } = await makeRequest(await aDesk());
    const actor = outsider("email", { contactId });
    const answer = () => answerRequest(actor, contactId, { text: "Any news?" });
    await deleteTicket(system, id);
    await expectDenial(answer, missing("request"), () => restoreTicket(system, id));
    await db().update(contacts).set({ deletedAt: new Date() }).where(eq(contacts.id, contactId));
    await expectRefusal(answer, missing("request"));
  });

  it("cannot be given for another contact", async () => {
    const project = await aDesk();
    const [one, other] = [await makeRequest(project), await makeRequest(project)];
    await expectRefusal(
      () => answerRequest(outsider("web", one), other.contactId, { text: "Hi" }),
      missing("request"),
    );
  });

  it("is a public comment under the contact's name, and leaves an open state alone", async () => {
    const { id, contactId } = await makeRequest(await aDesk());
    await updateTicket(system, id, { stateId: await stateId("Open") });
    await expectInvalid(() => makeAnswer(contactId, { text: " " }), { text: "can't be blank" });
    const answer = await makeAnswer(contactId, { internal: true, tags: ["vip"] });

    const [comment] = await db().select().from(comments).where(eq(comments.id, answer.id));
    expect(comment).toMatchObject({
      ticketId: id,
      contactId,
      authorId: null,
      authorName: "Rita Marsh",
      internal: false,
    });
    expect(await storedTicket({ id })).toMatchObject({ stateId: await stateId("Open") });
  });

  it("reopens a closed ticket in the same entry", async () => {
    const { id, contactId } = await makeRequest(await aDesk());
    await updateTicket(system, id, { stateId: await stateId("Closed") });
    const entries = await entriesOf(() => makeAnswer(contactId));
    expect(entries.filter(({ subject }) => subject.type === "ticket").map(changesIn)).toEqual([
      { comments: [null, "Any news?"], state: ["Closed", "New"] },
    ]);
  });

  it("reopens past the transitions, and leaves links, the parent and the milestone as they are", async () => {
    const project = await aDesk();
    const [fresh, closed] = [await stateId("New"), await stateId("Closed")];
    const { id, contactId } = await makeRequest(project);
    const [parent, original] = [await aTicket(project), await aTicket(project)];
    const { id: milestoneId } = await aMilestone(project);
    await updateTicket(system, id, { parentId: parent.id, milestoneId });
    await addRelation(system, id, { kind: "duplicates", ticketId: original.id });
    await updateTicket(system, parent.id, { stateId: closed });
    await updateMilestone(system, milestoneId, { closed: true });
    const transitions = [{ from_state_ids: [fresh], to_state_id: closed }];
    await setWorkflow(system, project.id, { transitions });

    const entries = await entriesOf(() => makeAnswer(contactId));
    expect(entries.map(({ subject }) => subject.type)).toEqual(["comment", "ticket"]);
    expect(Object.keys(changesIn(entries[1]))).toEqual(["comments", "state"]);
    expect(await storedTicket({ id })).toMatchObject({ stateId: fresh, milestoneId });
  });
});

describe("an outsider's uploads", () => {
  const NOT_OWN = {
    fileIds: "must be your own uploads that are not attached yet; one may have expired",
  };

  it("can be attached by them alone", async () => {
    const project = await aDesk();
    const { contactId } = await makeRequest(project);
    const owner = outsider("web");
    const fileIds = [await anUpload(owner)];

    await expectInvalid(() => makeRequest(project, { fileIds }), NOT_OWN);
    await expectInvalid(() => makeAnswer(contactId, { fileIds }), NOT_OWN);
    await expectInvalid(() => aTicket(project, { fileIds }), NOT_OWN);
    for (const reader of [outsider("web"), visitor, system, await anAdmin()])
      await expectRefusal(() => contentOf(reader, fileIds[0]), missing("file"));

    const { id } = await makeRequest(project, { fileIds }, outsider("web", owner));
    const [file] = await db().select().from(files).where(eq(files.id, fileIds[0]));
    expect(file).toMatchObject({ parentType: "ticket", parentId: id });
  });

  it("are a contact's own from one request to the next", async () => {
    const { contactId } = await makeRequest(await aDesk());
    const fileIds = [await anUpload(outsider("web", { contactId }))];
    const { id } = await makeAnswer(contactId, { text: "", fileIds });
    const [file] = await db().select().from(files).where(eq(files.id, fileIds[0]));
    expect(file).toMatchObject({ parentType: "comment", parentId: id });
  });

  it("keep to the limits, and a mere visitor has none", async () => {
    const many = Array.from({ length: 21 }, () => textFile());
    await expect(uploadFiles(outsider("web"), many)).rejects.toThrow(/the limit is 20 files/);
    await expect(uploadFiles(visitor, [textFile()])).rejects.toThrow(/cannot upload files/);
  });
});
