import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import { PRESETS, REFUSALS, system } from "@/lib/core/permissions";
import { updateDesk } from "@/lib/tracker/desks/update";
import { updateProject } from "@/lib/tracker/projects/update";
import { createTicket } from "@/lib/tracker/tickets/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { movePreview } from "@/lib/tracker/tickets/move-preview";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeTicket } from "@/lib/tracker/trash/purge";
import { ANN, BOB, aTicketFor, peopleOn, tokensOf } from "@/test/contacts";
import { aDesk } from "@/test/desk";
import {
  entriesOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { TICKET, aComment, aMember, aProject, grant } from "@/test/factories";
import { everythingStored } from "@/test/snapshot";
import { addCopy, removeContact } from "./copies";
import { endLink, renewLink } from "./link";
import { contactName } from "./names";
import { renameContact } from "./rename";
import { promoteContact, setRequester } from "./requester";
import { contactByToken } from "./tokens";

describe("rights", () => {
  it.each([
    ["addCopy", addCopy],
    ["setRequester", setRequester],
  ])("%s needs to edit tickets and to be in the team", async (_, verb) => {
    const { project, ticket } = await aTicketFor();
    for (const [held, lacking] of [
      ["view internal", "edit tickets"],
      ["edit tickets", "view internal"],
    ] as const) {
      const user = await aMember(project, held);
      const person = { email: `${user.id}@example.org` };
      const allow = () => grant(user, project, lacking);
      await expectDenial(() => verb(user, ticket.id, person), REFUSALS[lacking], allow);
    }
  });

  it.each([
    ["removeContact", removeContact],
    ["promoteContact", promoteContact],
    ["renameContact", renameContact],
    ["endLink", endLink],
    ["renewLink", renewLink],
  ])("%s finds no contact outside the team, and needs to edit tickets", async (_, verb) => {
    const { project, ticket, ada } = await aTicketFor();
    const { id } = await addCopy(ada, ticket.id, BOB);
    const editor = await aMember(project, "edit tickets");
    await expectRefusal(() => verb(editor, id, { name: "Rob" }), missing("contact"));
    const user = await aMember(project, "view internal");
    const allow = () => grant(user, project, "edit tickets");
    await expectDenial(() => verb(user, id, { name: "Rob" }), REFUSALS["edit tickets"], allow);
  });

  it("keeps a ticket's `requester` to the team, and a confidential one's to those who see all", async () => {
    const project = await aDesk();
    const user = await aMember(project, "create tickets", "edit tickets");
    const open = (more = {}) =>
      createTicket(user, project.id, { ...TICKET, requester: ANN, ...more });
    await expectDenial(open, REFUSALS["view internal"], () =>
      grant(user, project, "view internal"),
    );
    const { id } = await open({ confidential: true, requester: null });
    const refusal = REFUSALS["view confidential"];
    await expectRefusal(() => open({ confidential: true }), refusal);
    await expectRefusal(() => addCopy(user, id, BOB), refusal);
    const allow = () => grant(user, project, "view confidential");
    await expectDenial(() => updateTicket(user, id, { requester: ANN }), refusal, allow);
  });

  it("takes back what anyone read, but confirms no guess of the address", async () => {
    const { project, ticket, ada } = await aTicketFor();
    const editor = await aMember(project, "edit tickets");
    for (const reader of [ada, editor]) {
      const { requester } = await getTicket(reader, ticket.id);
      expect(requester).toEqual(reader === ada ? ANN : { name: ANN.name });
      expect(await entriesOf(() => updateTicket(reader, ticket.id, { requester }))).toEqual([]);
    }
    for (const requester of [ANN, BOB, { name: "Anne" }, null]) {
      const change = () => updateTicket(editor, ticket.id, { requester });
      await expectRefusal(change, REFUSALS["view internal"]);
    }
  });
});

it("changes the requester, keeps the former one in copy if asked, and promotes someone in copy", async () => {
  const { ticket, ada } = await aTicketFor();
  const ann = await tokensOf(ticket, ANN);
  await setRequester(ada, ticket.id, { ...BOB, email: " Bob.R@Example.ORG ", keepFormer: true });
  expect(await peopleOn(ticket)).toEqual(["requester Bob Ray", "copy Ann Lee"]);
  await promoteContact(ada, ann.id);
  expect(await peopleOn(ticket)).toEqual(["requester Ann Lee", "copy Bob Ray"]);
  expect(await ann.work()).toEqual({ reply: true, link: true });

  await updateTicket(ada, ticket.id, { requester: { email: BOB.email } });
  expect(await peopleOn(ticket)).toEqual(["requester Bob Ray"]);
  await updateTicket(ada, ticket.id, { requester: { name: "Robert" } });
  expect(await peopleOn(ticket)).toEqual(["requester Robert"]);
  await setRequester(ada, ticket.id, null);
  expect(await peopleOn(ticket)).toEqual([]);
  const journal = [
    await db().select().from(journalEntries),
    await db().select().from(journalLines),
  ];
  expect(JSON.stringify(journal)).not.toContain("@example.org");
});

it("refuses bad addresses, our own, a second place, an eleventh copy, and newcomers while the desk is off", async () => {
  const { project, ticket, ada } = await aTicketFor();
  await updateDesk(system, project.id, { aliases: ["help@example.org"] });
  const add = (email: string) => () => addCopy(ada, ticket.id, { email });
  const set = (requester: unknown) => () => updateTicket(ada, ticket.id, { requester });
  await expectInvalid(add("a@b.org\nBcc: c@d.org"), { email: "is not a valid address" });
  await expectInvalid(set({ email: "ann" }), { requester: "needs a valid address" });
  await expectInvalid(set(ANN.email), { requester: "must have a name and an email" });
  const tooLong = { requester: "needs a name of at most 100 characters" };
  await expectInvalid(set({ name: "x".repeat(101) }), tooLong);
  const own = "can't be one of the help desk's own addresses";
  await expectInvalid(add("Help+x@example.org"), { email: own });
  await expectInvalid(add(ANN.email), { email: "is already the requester's" });

  for (let number = 1; number <= 10; number++) await add(`copy${number}@example.org`)();
  await expectInvalid(add("copy1@example.org"), { email: "is already in copy" });
  const full = "At most 10 people can be in copy. Remove someone first.";
  await expectRefusal(add(BOB.email), full);
  await expectRefusal(() => setRequester(ada, ticket.id, { ...BOB, keepFormer: true }), full);

  await updateProject(system, project.id, { publicAddress: null });
  const off = "can't be added while the project's help desk is off";
  await expectInvalid(set(BOB), { requester: off });
  await set(null)();
  await expectInvalid(set({ name: "Ann" }), { requester: "needs a valid address" });
});

it.each([
  ["Ann Lee", "ann@example.org", "Ann Lee"],
  ["Ann", "ann@example.org", "Ann"],
  ["山田 太郎", "taro@example.org", "山田 太郎"],
  ["Ann Lee (ann@example.org)", "ann@example.org", "Ann Lee"],
  ["Ann Lee (ann.lee)", "ann.lee@example.org", "Ann Lee"],
  ["Ann\r\n\u202eLee", "ann@example.org", "Ann Lee"],
  ...["", "ann", "'ann'", "ANN@example.org", "ann＠example.org", "..."].map((name) => [
    name,
    "ann@example.org",
    "Unnamed",
  ]),
  ["Ann.Lee", "ann.lee@example.org", "Unnamed"],
  ["ann.lee", "ann.lee+shop@example.org", "Unnamed"],
])("calls %j at %s %j", (given, email, name) => {
  expect(contactName(given, email)).toBe(name);
});

describe("tokens", () => {
  const NONE = { reply: false, link: false };

  it("stop for good when a person is replaced or removed, even if they are added again", async () => {
    const { ticket, ada } = await aTicketFor();
    await addCopy(ada, ticket.id, BOB);
    const [ann, bob] = [await tokensOf(ticket, ANN), await tokensOf(ticket, BOB)];
    await setRequester(ada, ticket.id, { email: "cy@example.org" });
    await removeContact(ada, bob.id);
    await setRequester(ada, ticket.id, ANN);
    await addCopy(ada, ticket.id, BOB);
    expect([await ann.work(), await bob.work()]).toEqual([NONE, NONE]);
    expect(await (await tokensOf(ticket, ANN)).work()).toEqual({ reply: true, link: true });
  });

  it("end for the link alone, and a renewed link is a new one", async () => {
    const { ticket, ada } = await aTicketFor();
    const first = await tokensOf(ticket, ANN);
    await endLink(ada, first.id);
    expect(await first.work()).toEqual({ reply: true, link: false });
    expect(await entriesOf(() => endLink(ada, first.id))).toEqual([]);
    await renewLink(ada, first.id);
    const second = await tokensOf(ticket, ANN);
    expect([(await first.work()).link, (await second.work()).link]).toEqual([false, true]);
    await renewLink(ada, first.id);
    expect(await second.work()).toEqual({ reply: true, link: false });
  });

  it("serve one purpose and one ticket, in any case, and rest while the ticket is in the trash", async () => {
    const { ticket } = await aTicketFor();
    const ann = await tokensOf(ticket, ANN);
    const other = await tokensOf((await aTicketFor()).ticket, ANN);
    expect((await contactByToken(db(), ann.reply.toUpperCase(), "contact reply"))?.id).toBe(ann.id);
    const borrowed = other.link.slice(0, 13) + ann.link.slice(13);
    for (const token of [ann.reply, `w${ann.reply.slice(1)}`, borrowed, `${ann.link}0`, "", null])
      expect(await contactByToken(db(), token, "contact link")).toBeUndefined();
    await deleteTicket(system, ticket.id);
    expect(await ann.work()).toEqual(NONE);
    await restoreTicket(system, ticket.id);
    expect(await ann.work()).toEqual({ reply: true, link: true });
  });
});

it("keeps contacts in a move, says what happens to their mail, and shows the mover no address", async () => {
  const { project, ticket, ada } = await aTicketFor();
  const [plain, desk] = [await aProject(), await aDesk()];
  const editor = await aMember(project, "edit tickets");
  for (const user of [ada, editor]) await grant(user, plain, ...PRESETS.Member);
  const move = (user = ada) => moveTicket(user, ticket.id, { projectId: plain.id });
  const refusal = "You need to see what is internal to this project to move the ticket there.";
  await expectRefusal(() => move(editor), refusal);

  const mailIn = async ({ id }) => (await movePreview(system, ticket.id, id)).mail;
  expect([await mailIn(plain), await mailIn(desk)]).toEqual(["stops", "from another desk"]);
  const ann = await tokensOf(ticket, ANN);
  await move();
  expect(await ann.work()).toEqual({ reply: true, link: true });
  expect(await mailIn(desk)).toBe("starts");
});

it("leaves no name or address of a purged ticket's contacts", async () => {
  const { ticket, ada } = await aTicketFor({ name: "Zelda Quist", email: "zq@purged.example" });
  const { id } = await addCopy(ada, ticket.id, { name: "Yuri Quist", email: "yq@purged.example" });
  await aComment(ticket, ada);
  await removeContact(ada, id);
  await deleteTicket(system, ticket.id);
  await purgeTicket(system, ticket.id);
  expect((await everythingStored()).match(/.{0,80}(Quist|purged\.example)/i)?.[0]).toBeUndefined();
});
