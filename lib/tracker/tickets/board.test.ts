import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { quickFind } from "@/lib/tracker/search/quick";
import { aMember, aProject, aTicket, aUser, stateId } from "@/test/factories";
import { getBoard } from "./board";
import { updateTicket } from "./update";

const shape = ({ columns }) =>
  columns.map(({ state, count, cards }) => `${state.name} ${cards.length}/${count}`);

it("has a column for each state, which unfolds as asked, and an edit moves no card", async () => {
  const project = await aProject();
  const [member, oldest] = [await aMember(project), await aTicket(project)];
  for (let n = 0; n < 24; n++) await aTicket(project);
  await aTicket(project, { stateId: await stateId("Closed"), tags: ["ui"] });
  await aTicket(project, { confidential: true });
  await updateTicket(system, oldest.id, { priority: "high" });
  const board = (request, reader = member) =>
    getBoard(reader, { projectId: project.id, ...request });

  const first = await board({});
  expect(shape(first)).toEqual(["New 20/25", "Open 0/0", "Closed 1/1"]);
  expect(first.columns[0].cards[0].id).toBe(oldest.id + 24);
  expect((await board({ search: "sort:updated" })).columns[0].cards[0].id).toBe(oldest.id);
  expect(shape(await board({ shown: { [oldest.stateId]: 60 } }))[0]).toBe("New 25/25");
  expect(shape(await board({ search: "tag:ui shiny" }))).toEqual([
    "New 0/0",
    "Open 0/0",
    "Closed 1/1",
  ]);
  expect(shape(await board({}, await aUser()))).toEqual(["New 0/0", "Open 0/0", "Closed 0/0"]);
});

it("finds for the palette by number or word, and only what is visible", async () => {
  const project = await aProject({ name: "Palette" });
  const [ticket, member, outsider] = [
    await aTicket(project, { title: "Wobbly axle" }),
    await aMember(project),
    await aUser(),
  ];
  for (const typed of ["wobb", `#${ticket.id}`, String(ticket.id)]) {
    expect(await quickFind(member, typed)).toMatchObject({
      tickets: [{ id: ticket.id }],
      projects: [{ name: "Palette", mayCreate: false }],
    });
    expect(await quickFind(outsider, typed)).toEqual({
      tickets: [],
      topics: [],
      milestones: [],
      projects: [],
    });
  }
  expect((await quickFind(member, "is:nonsense")).tickets).toEqual([]);
});
