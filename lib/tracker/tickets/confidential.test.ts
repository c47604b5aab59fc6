import { expect, it } from "vitest";
import { peopleIn } from "@/lib/accounts/users/queries";
import { system } from "@/lib/core/permissions";
import { getProject, listProjects } from "@/lib/tracker/projects/queries";
import { expectDenial, expectRefusal, missing } from "@/test/expectations";
import {
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  grant,
  revokeAll,
  shareWith,
} from "@/test/factories";
import { listTickets } from "./list";
import { getTicket } from "./queries";
import { updateTicket } from "./update";

const NEEDS_RIGHT = "You need to see all confidential tickets of this project to do that.";
const sees = (user, ticket) =>
  getTicket(user, ticket.id).then(
    () => true,
    () => false,
  );

it("is seen by holders of the right, and by its author and assignee while they can view the project", async () => {
  const project = await aProject();
  const [author, assignee] = [await aMember(project, "create tickets"), await aMember(project)];
  const ticket = await aTicket(project, { confidential: true }, author);
  await updateTicket(system, ticket.id, { assigneeId: assignee.id });
  const people = [
    author,
    assignee,
    await aMember(project, "view confidential"),
    await aMember(project, "manage"),
    await aMember(project, "edit tickets"),
  ];
  expect(await Promise.all(people.map((user) => sees(user, ticket)))).toEqual([
    true,
    true,
    true,
    true,
    false,
  ]);

  await Promise.all([author, assignee].map(revokeAll));
  expect([await sees(author, ticket), await sees(assignee, ticket)]).toEqual([false, false]);
});

it("is neither counted nor commented on by others", async () => {
  const project = await aProject();
  const [ticket, member] = [await aTicket(project, { confidential: true }), await aMember(project)];
  expect((await listProjects(member, 1)).projects).toMatchObject([{ openTickets: 0 }]);
  await expectDenial(
    () => aComment(ticket, member),
    missing("ticket"),
    () => grant(member, project, "view confidential"),
  );
});

it.each([
  ["hiding", false, () => ({ confidential: true })],
  ["revealing", true, () => ({ confidential: false })],
  ["moving", true, (_, elsewhere) => ({ projectId: elsewhere.id })],
  ["assigning", true, (user) => ({ assigneeId: user.id })],
])("needs `view confidential` for %s, even from its author", async (_, confidential, changes) => {
  const project = await aProject();
  const author = await aMember(project, "create tickets", "edit tickets");
  const ticket = await aTicket(project, { confidential }, author);
  const elsewhere = await aProject();
  await grant(author, elsewhere, "manage");
  await expectDenial(
    () => updateTicket(author, ticket.id, changes(author, elsewhere)),
    NEEDS_RIGHT,
    () => grant(author, project, "view confidential"),
  );
});

it("needs `view confidential` to be assigned when it is created", async () => {
  const project = await aProject();
  const author = await aMember(project, "create tickets", "edit tickets");
  await expectDenial(
    () => aTicket(project, { confidential: true, assigneeId: author.id }, author),
    NEEDS_RIGHT,
    () => grant(author, project, "view confidential"),
  );
});

it("shows a guest the shared ticket, and nothing of its project", async () => {
  const project = await aProject({ name: "Top secret" });
  const [ticket, other, guest] = [
    await aTicket(project, { confidential: true }),
    await aTicket(project),
    await aUser(),
  ];
  await grant(guest, project, "edit tickets");
  await shareWith(guest, ticket);

  const [details, shared] = [
    await getTicket(guest, ticket.id),
    await listTickets(guest, { search: "is:shared" }),
  ];
  expect([...details.rights]).toEqual(["view"]);
  expect(shared.tickets).toMatchObject([{ id: ticket.id }]);
  expect(JSON.stringify([details, shared])).not.toContain("Top secret");
  expect(await peopleIn(guest, project.id)).toEqual([]);
  await expectRefusal(() => getProject(guest, project.id), missing("project"));
  await expectRefusal(() => getTicket(guest, other.id), missing("ticket"));
  await expect(aComment(ticket, guest)).resolves.toHaveProperty("id");
});
