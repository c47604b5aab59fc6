import { expect, test } from "vitest";
import { exportCsv } from "@/lib/channels/export/csv";
import { exportJson } from "@/lib/channels/export/json";
import { system } from "@/lib/core/permissions";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aProject, aTicket } from "@/test/factories";
import { importInto, textOf, ticketsIn } from "@/test/imports";

const JIRA = "Issue key,Summary\nWEB-1,One\nWEB-2,Two\n";
const REDMINE = "#,Subject,Created\n1,One,2020-01-01\n2,Two,2020-01-02\n";

const csvOf = ({ id }: { id: number }) => textOf(exportCsv(system, { projectId: id }));
const jsonOf = ({ id }: { id: number }) => textOf(exportJson(system, id));

async function aProjectWith(file: string) {
  const project = await aProject();
  await importInto(project, file);
  return project;
}

test.each([
  ["Jira's keys, in CSV", JIRA, csvOf],
  ["bare numbers, in JSON", REDMINE, jsonOf],
])(
  "a tracker's file and our export of its tickets do not duplicate each other: %s",
  async (_name, file, exportOf) => {
    const first = await aProjectWith(file);
    await updateTicket(system, (await ticketsIn(first))[0].id, { title: "Retitled" });
    const exported = await exportOf(first);

    const copy = await aProjectWith(exported);
    await moveTicket(system, (await ticketsIn(copy))[1].id, { projectId: (await aProject()).id });
    expect((await importInto(copy, file)).tickets).toBe(0);
    expect((await importInto(await aProjectWith(file), exported)).tickets).toBe(0);
  },
);

test("a ticket is recognised after an import into another project and an export from there", async () => {
  const home = await aProject();
  await aTicket(home);
  const reexported = await csvOf(await aProjectWith(await csvOf(home)));
  expect((await importInto(home, reexported)).tickets).toBe(0);
  expect((await importInto(await aProjectWith(reexported), await csvOf(home))).tickets).toBe(0);
});

test("different tickets that share a bare number are all imported", async () => {
  const home = await aProject();
  const { id } = await aTicket(home, { title: "Ours" });
  const foreignFile = `#,Subject,Created\n${id},Theirs,2020-01-01\n`;
  const ownExport = await csvOf(home);
  expect((await importInto(await aProjectWith(ownExport), foreignFile)).tickets).toBe(1);
  expect((await importInto(await aProjectWith(foreignFile), ownExport)).tickets).toBe(1);

  await importInto(home, foreignFile);
  expect((await importInto(await aProject(), await csvOf(home))).tickets).toBe(2);
});

test("a later part of an export is imported in full, even if tickets here have its numbers", async () => {
  const project = await aProject();
  const part = (number: number, title: string) =>
    `Number,Title,Old key,Created\n${number},${title},,2020-01-01\n`;
  await importInto(project, part(900_000, "First part"));
  const [{ id }] = await ticketsIn(project);
  expect((await importInto(project, part(id, "Second part"))).tickets).toBe(1);
});

test("a reference finds its ticket, whether that came from the tracker's file or from an export", async () => {
  const first = await aProjectWith(JIRA);
  const copy = await aProjectWith(await csvOf(first));
  await importInto(copy, "Issue key,Summary,Description\nWEB-3,Three,Comes after #2\n");

  await aTicket(first, { description: `Comes after #${(await ticketsIn(first))[1].id}` });
  const direct = await aProjectWith(JIRA);
  await importInto(direct, await jsonOf(first));

  for (const project of [copy, direct]) {
    const [, two, three] = await ticketsIn(project);
    expect(three.description).toBe(`Comes after #${two.id}`);
  }
});
