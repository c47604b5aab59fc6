import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { addCopy } from "@/lib/tracker/contacts/copies";
import { otherRequests } from "@/lib/tracker/contacts/others";
import { updateProject } from "@/lib/tracker/projects/update";
import { listSharedSearches } from "@/lib/tracker/shared-searches/queries";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { ANN, BOB, aTicketFor } from "@/test/contacts";
import { aDesk } from "@/test/desk";
import { TICKET, aField, aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { titlesFound } from "@/test/search";
import { compileSearch } from "../compile";
import { suggestFilters, suggestValues } from "../suggestions";

it("finds tickets by their present requester's name, for all who see them", async () => {
  const { project, ticket, ada, cleo } = await aTicketFor({ ...ANN, name: "Zoë van Dijk" });
  await aTicket(project, { title: "Plain" });
  await addCopy(ada, ticket.id, BOB);
  for (const search of ["requester:ZOE", 'requester:"van dijk"', "has:requester"])
    expect(await titlesFound(cleo, search)).toEqual([TICKET.title]);
  for (const search of ["-requester:zoë", "no:requester"])
    expect(await titlesFound(cleo, search)).toEqual(["Plain"]);
  for (const search of ["requester:zo", 'requester:"dijk van"', "requester:Bob", "requester:%"])
    expect(await titlesFound(ada, search)).toEqual([]);

  await updateTicket(ada, ticket.id, { requester: { name: "Zora" } });
  expect(await titlesFound(cleo, "requester:zora")).toEqual([TICKET.title]);
  const offered = async (reader) =>
    (await suggestValues(reader, { filter: "requester", typed: "zo" })).map(({ name }) => name);
  expect([await offered(cleo), await offered(await aUser())]).toEqual([["Zora"], []]);
  expect(await suggestFilters(cleo)).toMatchObject([{ name: "requester" }]);
});

it("goes by address only in the projects where the reader is in the team", async () => {
  const { project, ticket, ada, cleo } = await aTicketFor();
  const other = await aDesk();
  await grant(ada, other, "view");
  await aTicket(project, { title: "Again", requester: { ...ANN, name: "A. Lee" } });
  await aTicket(project, { title: "Namesake", requester: { ...BOB, name: ANN.name } });
  const elsewhere = await aTicket(other, { title: "Elsewhere", requester: ANN });

  expect(await titlesFound(ada, "requester:Ann.L@example.org")).toEqual(["Again", TICKET.title]);
  const others = await otherRequests(ada, await getTicket(ada, ticket.id));
  expect([others.count, await titlesFound(ada, others.search)]).toEqual([1, ["Again"]]);
  expect(await titlesFound(ada, `requester:#${elsewhere.id}`)).toEqual([]);
  await grant(ada, other, "view internal");
  expect(await titlesFound(ada, others.search)).toEqual(["Elsewhere", "Again"]);

  const byAddress = `requester:${ANN.email}`;
  for (const search of [byAddress, others.search])
    expect(await titlesFound(cleo, search)).toEqual([]);
  expect((await compileSearch(cleo, { search: byAddress })).notices).toEqual([
    { message: `No requester that you can see is called "${ANN.email}".` },
  ]);
  await shareSearch(system, project.id, { name: "Ann's", search: byAddress });
  expect(await listSharedSearches(ada, project.id)).toHaveLength(1);
  expect(await listSharedSearches(cleo, project.id)).toEqual([]);
});

it("finds an account's own requests with `me`", async () => {
  const email = "me@requester.example";
  const account = await aUser({ email, emailVerifiedAt: new Date() });
  const { project } = await aTicketFor({ email });
  expect(await titlesFound(account, "requester:me")).toEqual([TICKET.title]);
  expect(await titlesFound(await aMember(project), "requester:me")).toEqual([]);
});

it("is text, or a custom field, where there is no help desk", async () => {
  const project = await aProject();
  const user = await aMember(project);
  await aTicket(project, { title: "Log shows requester:null" });
  expect(await titlesFound(user, "requester:null")).toEqual(["Log shows requester:null"]);
  expect(await suggestFilters(user)).toEqual([]);
  await aField(project, { key: "requester" });
  await aTicket(project, { title: "Own", fields: { requester: "Ann" } });
  for (const search of ["requester:ann", "has:requester"])
    expect(await titlesFound(user, search)).toEqual(["Own"]);

  const former = await aTicketFor();
  await updateProject(system, former.project.id, { publicAddress: null });
  expect(await titlesFound(former.cleo, "requester:ann")).toEqual([TICKET.title]);
});
