import { eq, inArray } from "drizzle-orm";
import { beforeAll, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { contacts, mails, requests } from "@/db/schema";
import { exportCsv } from "@/lib/channels/export/csv";
import { exportJson } from "@/lib/channels/export/json";
import { system } from "@/lib/core/permissions";
import { addCopy, removeContact } from "@/lib/tracker/contacts/copies";
import { contactsOf } from "@/lib/tracker/contacts/queries";
import { linkTokenOf, replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { eraseRequester } from "@/lib/tracker/erasure/erase";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { updateTargets } from "@/lib/tracker/targets/update";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { aDesk } from "@/test/desk";
import { aComment, aField, aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { importInto, textOf, ticketsIn } from "@/test/imports";
import { makeAnswer, makeRequest } from "@/test/requests";

const csvOf = (reader, { id }) => textOf(exportCsv(reader, { projectId: id }));
const jsonOf = async (reader, { id }) => JSON.parse(await textOf(exportJson(reader, id)));
const peopleOn = async ({ id }) =>
  (await contactsOf(system, id)).map(({ role, name, email }) => `${role}: ${name} <${email}>`);

let desk, request, ann, client;

/** The member Ann Reed has a namesake outside, who even gives her address. */
beforeAll(async () => {
  desk = await aDesk({ name: "Care", hasForm: true });
  await updateTargets(system, desk.id, { answerMinutes: { normal: 60 } });
  await createSavedReply(system, desk.id, { name: "Thanks", text: "Thank you." });
  [ann, client] = [await aUser({ name: "Ann Reed" }), await aMember(desk)];
  await grant(ann, desk, "view", "view internal");
  const description = "Order #1 is late.";
  request = await makeRequest(desk, { name: "Ann Reed", email: ann.email, description });
  await aComment(request, ann, "We are looking.");
  const carl = await addCopy(system, request.id, { name: "=Carl", email: "c@customer.example" });
  const gone = await addCopy(system, request.id, { name: "Gus", email: "g@customer.example" });
  for (const id of [carl.id, gone.id, request.contactId]) await makeAnswer(id);
  await removeContact(system, gone.id);
  await aTicket(desk);
});

describe("an export", () => {
  it("gives the team addresses and copies, and others only names", async () => {
    const [theirs, plain] = (await jsonOf(ann, desk)).tickets;
    expect(Object.entries(theirs).slice(-2)).toEqual([
      ["requester", { name: "Ann Reed", email: ann.email }],
      ["copies", [{ name: "=Carl", email: "c@customer.example" }]],
    ]);
    expect(theirs.comments.slice(0, 2).map(({ author }) => author)).toEqual([
      { name: "Ann Reed" },
      { name: "=Carl (outside)", outside: true, contact_email: "c@customer.example" },
    ]);
    expect(plain.requester).toBeNull();
    expect(await csvOf(ann, desk)).toMatch(
      new RegExp(`,Requester,Requester email\r\n.*,,\r\n.*,Ann Reed,${ann.email}\r\n$`),
    );

    const [json, csv] = [await jsonOf(client, desk), await csvOf(client, desk)];
    expect(json.tickets[0].requester).toEqual({ name: "Ann Reed" });
    expect(csv).toMatch(/,Requester\r\n.*,\r\n.*,Ann Reed\r\n$/);
    expect(JSON.stringify(json) + csv).not.toMatch(/@|copies/);
  });

  it("decides for each ticket of a search across projects, and guards against formulas", async () => {
    const [own, other] = [await aDesk(), await aDesk()];
    const reader = await aMember(own, "view internal");
    await grant(reader, other, "view");
    await makeRequest(other, { name: "Olga" });
    await makeRequest(own, { name: "=1+1", email: "+sum@customer.example" });
    expect(await textOf(exportCsv(reader, {}))).toMatch(
      /,'=1\+1,'\+sum@customer.example\r\n.*,Olga,\r\n$/,
    );
  });

  it("has no key or token", async () => {
    const text = JSON.stringify(await jsonOf(system, desk)) + (await csvOf(system, desk));
    const rows = await db().select().from(contacts).where(eq(contacts.ticketId, request.id));
    expect(rows).toHaveLength(3);
    for (const row of rows) {
      for (const secret of [row.replyKey, row.linkKey, replyTokenOf(row), linkTokenOf(row)])
        expect(text).not.toContain(secret);
    }
  });

  it("has the saved replies for the team, and the settings for the project's admins", async () => {
    const saved_replies = [{ name: "Thanks", text: "Thank you." }];
    expect((await jsonOf(client, desk)).definitions).toBeUndefined();
    expect((await jsonOf(ann, desk)).definitions).toEqual({ saved_replies });
    expect((await jsonOf(await aMember(desk, "manage"), desk)).definitions).toMatchObject({
      saved_replies,
      desk: { public_address: desk.publicAddress, name: "Care", has_form: true },
      targets: { time_zone: "UTC", answer_minutes: { normal: 60 } },
    });
  });

  it("adds nothing without a desk, and keeps a field apart from a requester", async () => {
    const [project, copy] = [await aProject(), await aProject()];
    await aField(project, { name: "Requester email", key: "asker", kind: "text" });
    await aTicket(project, { fields: { asker: "a@customer.example" } });
    expect((await jsonOf(system, project)).tickets[0]).not.toHaveProperty("requester");
    await importInto(copy, await csvOf(system, project), { createMissing: true });
    expect(await ticketsIn(copy)).toMatchObject([
      { requester: null, fields: { asker: "a@customer.example" } },
    ]);
  });
});

describe("an import", () => {
  const outside = (name: string) => ({ id: null, name, outside: true });
  async function copyOf(file: string | object) {
    const copy = await aProject();
    await grant(ann, copy, "view", "view internal");
    const preview = await importInto(copy, file);
    return { copy, preview, ticket: (await ticketsIn(copy))[0] };
  }

  it("brings back the team's JSON, mails nobody, and turns no desk on", async () => {
    const [file, queued] = [await jsonOf(system, desk), await db().$count(mails)];
    const { copy, preview, ticket } = await copyOf(file);
    expect(await peopleOn(ticket)).toEqual(await peopleOn(request));
    expect(ticket).toMatchObject({ author: outside("Ann Reed"), description: "Order #1 is late." });
    expect(ticket.comments.map(({ author }) => author)).toMatchObject([
      { id: ann.id },
      ...["=Carl", "Gus", "Ann Reed"].map(outside),
    ]);
    const [again] = (await jsonOf(system, copy)).tickets;
    const authors = ({ comments }) => comments.map(({ author }) => author);
    expect(authors(again)).toEqual(authors(file.tickets[0]));
    expect(again.history[0].lines).toContainEqual(
      expect.objectContaining({ property: "requester", new_label: "Ann Reed" }),
    );
    const [seen] = (await jsonOf(await aMember(copy), copy)).tickets;
    expect(JSON.stringify(seen)).not.toMatch(/@|copies/);

    expect(preview.warnings).toEqual([]);
    expect(preview.contacts).toContain("Nobody is mailed, and the help desk stays off.");
    expect(await db().$count(mails)).toBe(queued);
    expect(await findOpenDesk(db(), { projectId: copy.id })).toBeUndefined();
    expect((await importInto(copy, file)).tickets).toBe(0);
  });

  it.each([
    ["the team's CSV", () => csvOf(ann, desk), true],
    ["a client's CSV", () => csvOf(client, desk), false],
    ["a client's JSON", () => jsonOf(client, desk), false],
  ])("brings back the requester of %s, as an outsider", async (_, file, hasAddress) => {
    const { ticket } = await copyOf(await file());
    expect(await peopleOn(ticket)).toEqual([
      `requester: Ann Reed <${hasAddress ? ann.email : null}>`,
    ]);
    expect(ticket.author).toEqual(outside("Ann Reed"));
  });

  it("keeps an erased requester erased", async () => {
    const project = await aDesk();
    const { email, contactId } = await makeRequest(project);
    await makeAnswer(contactId);
    await eraseRequester(system, project.id, { email });
    const { ticket } = await copyOf(await jsonOf(system, project));
    expect(await peopleOn(ticket)).toEqual(["requester: [erased] <null>"]);
    expect(ticket.comments).toMatchObject([{ author: outside("[erased]") }]);
  });

  it("lets an imported requester be erased", async () => {
    const project = await aProject();
    await importInto(project, "Title,Requester,Requester email\nA,Zoe Quill,zq@customer.example");
    await eraseRequester(system, project.id, { email: "zq@customer.example" });
    expect(JSON.stringify(await jsonOf(system, project))).not.toMatch(/Quill|zq@/);
  });

  it("reads a spreadsheet's requesters, and leaves out only what does not fit", async () => {
    const project = await aDesk({ aliases: ["care@shop.example"] });
    const [rita, queued] = [await aUser(), await db().$count(mails)];
    const rows = [
      `A,Rita,${rita.email.toUpperCase()}`,
      "B,,Bo Li <bo@customer.example>",
      "C,Cy,none",
      "D,Di,",
      "E,Ed,care+x@shop.example",
    ];
    const preview = await importInto(
      project,
      `Title,Requester,Requester email\n${rows.join("\n")}`,
    );
    const tickets = await ticketsIn(project);
    expect(tickets.map(({ author, requester }) => [author?.name, requester])).toEqual([
      ["Rita", { name: "Rita", email: rita.email }],
      [undefined, { name: "Bo Li", email: "bo@customer.example" }],
      ["Cy", null],
      ["Di", null],
      ["Ed", { name: "Ed", email: null }],
    ]);
    expect(preview.warnings).toEqual([
      "Row 4, column “Requester email”: “none” is not an e-mail address. The value is left out.",
      "Row 6: “care+x@shop.example” is a help desk's own address, and is left out.",
    ]);
    expect((await getTicket(rita, tickets[0].id)).title).toBe("A");
    await expect(getTicket(rita, tickets[1].id)).rejects.toThrow();
    expect(await db().$count(mails)).toBe(queued);
  });

  it("takes a Requester without addresses for the author alone", async () => {
    const { ticket } = await copyOf("Title,Requester\nA,Ann Reed");
    expect(ticket).toMatchObject({ author: { id: ann.id }, requester: null });
  });

  it("takes each person in copy once, and no more than a ticket can have", async () => {
    const project = await aProject();
    const copies = [...Array(12).keys()].map((n) => `c${n}@customer.example`);
    const file = `Title,Mail,Cc\nA,${copies[0]},"""Li, Bo"" <${copies[1]}>; ${copies.join(", ")}"`;
    const columns = { Mail: "requester-address", Cc: "copies" };
    const { warnings } = await importInto(project, file, { columns });
    const people = await peopleOn((await ticketsIn(project))[0]);
    expect([people.length, people[1]]).toEqual([11, `copy: Li, Bo <${copies[1]}>`]);
    expect(warnings).toEqual([expect.stringContaining("only 10 people can be in copy")]);
  });

  it("starts clocks from the file's dates, and owes no warning from before", async () => {
    const project = await aDesk();
    await updateTargets(system, project.id, { answerMinutes: { normal: 60 } });
    const opened = [120, 50, 10].map((minutes) => new Date(Date.now() - minutes * 60_000));
    const rows = opened.map((at, n) => `T${n},${at.toISOString()},r@customer.example`);
    await importInto(project, `Title,Created,Requester email\n${rows.join("\n")}`);
    const ids = (await ticketsIn(project)).map(({ id }) => id);
    const after = (at: Date, minutes: number) => new Date(+at + minutes * 60_000);
    expect(
      await db().select().from(requests).where(inArray(requests.id, ids)).orderBy(requests.id),
    ).toMatchObject(
      opened.map((at, n) => ({
        waitingFor: "team",
        dueAt: after(at, 60),
        warnAt: n === 2 ? after(at, 45) : null,
      })),
    );
  });

  it("gives no requester for someone who does not manage the project", async () => {
    const editor = await aMember(desk, "view internal", "edit tickets", "create tickets");
    const file = "Title,Requester email\nA,r@customer.example";
    await expect(importInto(desk, file, {}, editor)).rejects.toThrow(/admin/);
  });
});
