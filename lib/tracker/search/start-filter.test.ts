import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { listTickets } from "@/lib/tracker/tickets/list";
import { aProject, aTicket } from "@/test/factories";

it.each([
  ["start:2020-01-05", ["Begun"]],
  ["START:>today", ["Planned"]],
  ["start:..-7d", ["Begun"]],
  ['start:"2020",>=+2w', ["Planned", "Begun"]],
  ["-start:<tomorrow", ["npm run start:dev fails", "Planned"]],
  ["no:start", ["npm run start:dev fails"]],
  ["has:start sort:start", ["Begun", "Planned"]],
  // These were text before tickets had a start date.
  ["run start:dev", ["npm run start:dev fails"]],
  ["chart:pie", []],
])("finds for %s: %j", async (search, titles) => {
  const project = await aProject();
  await aTicket(project, { title: "Begun", startOn: "2020-01-05" });
  await aTicket(project, { title: "Planned", startOn: "2899-01-05" });
  await aTicket(project, { title: "npm run start:dev fails" });
  const { tickets } = await listTickets(system, { projectId: project.id, search });
  expect(tickets.map(({ title }) => title)).toEqual(titles);
});

it.each(["start:2026-02-30", "start:soon"])(
  "refuses %s, and says what it takes",
  async (search) => {
    await expect(listTickets(system, { search })).rejects.toThrow("takes a date");
  },
);
