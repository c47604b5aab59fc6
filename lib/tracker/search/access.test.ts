import { beforeAll, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { listTickets } from "@/lib/tracker/tickets/list";
import { aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { aGuest, titlesFound } from "@/test/search";
import { suggestValues } from "./suggestions";

let project, shared, hidden, insider, member, guest, outsider;

beforeAll(async () => {
  project = await aProject({ name: "Skunkworks" });
  insider = await aUser({ name: "Insider" });
  await grant(insider, project, "manage");
  shared = await aTicket(project, { title: "Merger plan", tags: "shown" });
  await aTicket(project, { title: "Merger date", tags: "internal" });
  const secret = { title: "Merger lawsuit port:1", tags: "legal", confidential: true };
  hidden = await aTicket(project, secret, insider);
  await deleteTicket(system, (await aTicket(project, { title: "Merger trash" })).id);
  [member, guest, outsider] = [await aMember(project), await aGuest(shared), await aUser()];
});

/**
 * A search's whole result as text, with the searched word masked so that results can be compared.
 */
const answer = async (actor, template, word) => {
  const result = await listTickets(actor, { search: template.replace("%", word) }).catch(String);
  return JSON.stringify(result).replaceAll(word, "%");
};

it("finds and counts only what each person can see", async () => {
  const seen = [insider, member, guest, outsider].map(async (actor) => {
    const { tickets, counts } = await listTickets(actor, { search: "merger" });
    return [tickets.length, counts.all.count];
  });
  expect((await Promise.all(seen)).flat()).toEqual([3, 3, 2, 2, 1, 1, 0, 0]);
  expect(await titlesFound(member, `#${hidden.id}`)).toEqual([]);
});

it.each([
  ["project:%", "Skunkworks", "Nonexistent"],
  ["-project:%", "Skunkworks", "Nonexistent"],
  ["project:%", "Skunkwork", "Nonexistent"],
  ["tag:%", "internal", "nonexistent"],
  ["tag:%", "internl", "nonexistent"],
  ["%", "lawsuit", "nonexistent"],
])("answers %s alike for the hidden %s and for %s", async (template, real, invented) => {
  for (const actor of [guest, outsider]) {
    expect(await answer(actor, template, real)).toBe(await answer(actor, template, invented));
  }
  expect(await answer(insider, template, real)).not.toBe(await answer(insider, template, invented));
});

it("reveals nothing of a confidential ticket's tags or text, or of an unknown user", async () => {
  expect(await answer(member, "tag:%", "legal")).toBe(await answer(member, "tag:%", "other"));
  expect(await answer(member, "%", "port:1")).toBe(await answer(member, "%", "port:2"));
  expect(await answer(outsider, "author:%", "Insider")).toBe(
    await answer(outsider, "author:%", "Zed"),
  );
  expect(await titlesFound(system, `author:${insider.email}`)).toHaveLength(1);
  const colleague = await aMember(project, "view confidential");
  expect(await titlesFound(colleague, `author:${insider.email}`)).toEqual([]);
});

it("gives a guest their ticket by its tag, and no project", async () => {
  expect(await listTickets(guest, { search: "tag:shown" })).toMatchObject({
    tickets: [{ id: shared.id, project: null }],
    notices: [],
  });
  expect(await titlesFound(guest, "", project.id)).toEqual([]);
});

it("suggests only what the person may know of", async () => {
  const offered = async (actor, filter, typed = "", projectId = undefined) =>
    (await suggestValues(actor, { filter, typed, projectId })).map(({ name }) => name);
  expect(await offered(member, "tag")).toEqual(["internal", "shown"]);
  expect(await offered(member, "project", "SKU")).toEqual(["Skunkworks"]);
  expect(await offered(member, "author", "insi", project.id)).toEqual(["Insider"]);
  for (const filter of ["tag", "project"]) expect(await offered(guest, filter)).toEqual([]);
  expect(await offered(guest, "author", "", project.id)).toEqual(["me"]);
  expect(await offered(outsider, "author", "insi")).toEqual([]);
});
