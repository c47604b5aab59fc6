import fc from "fast-check";
import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { guardFormula, unguardFormula } from "@/lib/platform/text/formula";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { expectRefusal, missing } from "@/test/expectations";
import { aComment, aMember, aProject, aTicket, aUser, grant, stateId } from "@/test/factories";
import { draftsIn, importInto, textOf, ticketsIn } from "@/test/imports";
import { aGuest } from "@/test/search";
import { csvLine, exportCsv } from "./csv";
import { exportJson } from "./json";

async function aBusyProject() {
  const [project, copy] = [await aProject(), await aProject()];
  const ivan = await aUser({ name: "Иван" });
  for (const each of [project, copy]) await grant(ivan, each, "view", "manage");
  const first = await aTicket(
    project,
    {
      title: "=1+1",
      description: '- a "list", with\n\n    code;=1+1 and\t@tabs\n- b;\'=c',
      ...{ stateId: await stateId("Closed"), priority: "urgent", dueOn: "2026-01-05" },
      ...{ confidential: true, assigneeId: ivan.id, tags: ["+1", "a;b"] },
    },
    ivan,
  );
  await aComment(first, ivan, "@all 1,5 €");
  await aTicket(project, { title: "'=quoted", description: "Nothing special" });
  await importInto(project, "Key,Title,Author,Comment\nWEB-1,007,Zoé,2020-01-02;Ben;Old words");
  return { project, copy };
}

const FIELDS =
  "title description state tags priority dueOn confidential author assignee createdAt updatedAt";

async function comparable(project: { id: number }, withComments: boolean) {
  return (await ticketsIn(project)).map((ticket) => ({
    ...Object.fromEntries(FIELDS.split(" ").map((field) => [field, ticket[field]])),
    key: ticket.oldKey ?? `#${ticket.id}`,
    comments:
      withComments &&
      ticket.comments.map(({ text, author, createdAt }) => [text, author, createdAt]),
  }));
}

test("no cell can run as a formula", () => {
  expect(csvLine(["=1+1", "+1", "-1", "@a", " =1", "\t1", "a=1", 'a,"b"', null])).toBe(
    `'=1+1,'+1,'-1,'@a,' =1,"'\t1",a=1,"a,""b""",\r\n`,
  );
});

test("no part of a cell can run as a formula if a spreadsheet splits it at another separator", () => {
  expect(csvLine(["a;=1+1", "a\n- b", "a\t@b", 'a; "=1', "a;b-c"])).toBe(
    `"a;'=1+1","a\n'- b","a\t'@b","a;' ""=1","a;b-c"\r\n`,
  );
  const text = fc.string({ unit: fc.constantFrom(...`a"',;\t\r\n =+-@`) });
  fc.assert(
    fc.property(text, (cell) => {
      expect(csvLine([1, cell, cell])).not.toMatch(/[;\t\r\n][" ]*[=+\-@]/);
      expect(unguardFormula(guardFormula(cell))).toBe(cell);
    }),
    { seed: 10, numRuns: 2000 },
  );
});

test("CSV opens in a spreadsheet as text, ungarbled, and imports back unchanged", async () => {
  const { project, copy } = await aBusyProject();
  const csv = await textOf(exportCsv(system, { projectId: project.id }));
  expect(csv).toMatch(/^\ufeffNumber,.*\r\n/);
  expect(csv).toMatch(/,'=1\+1,.*,Иван,/);

  expect((await importInto(copy, csv)).format).toBe("ticketee-csv");
  expect(await comparable(copy, false)).toEqual(await comparable(project, false));
  for (const again of [copy, project]) expect((await importInto(again, csv)).tickets).toBe(0);
});

test("JSON imports back with its comments, and references follow their tickets", async () => {
  const { project, copy } = await aBusyProject();
  const json = await textOf(exportJson(system, project.id));
  expect((await importInto(copy, json)).format).toBe("ticketee-json");
  expect(await comparable(copy, true)).toEqual(await comparable(project, true));

  await aTicket(project, { description: `The same as #${(await ticketsIn(project))[0].id}` });
  await importInto(copy, await textOf(exportJson(system, project.id)));
  const copies = await ticketsIn(copy);
  expect(copies.map(({ description }) => description).slice(3)).toEqual([
    `The same as #${copies[0].id}`,
  ]);
});

test("CSV holds what the search finds, in its order, across batches", async () => {
  const project = await aProject();
  const rows = Array.from({ length: 1100 }, (_, n) => `${n},${n % 2 ? "Open" : "Closed"}`);
  await importInto(project, ["Title,State", ...rows].join("\n"));
  const csv = await textOf(
    exportCsv(system, { projectId: project.id, search: "is:open sort:oldest" }),
  );
  expect((await draftsIn(csv)).map(({ title }) => `${title},Open`)).toEqual(
    rows.filter((_, n) => n % 2),
  );
  expect(JSON.parse(await textOf(exportJson(system, project.id))).tickets).toHaveLength(1100);
  await expect(exportCsv(system, { search: "is:nonsense" })).rejects.toThrow(BadSearch);
});

test("an export holds only what its reader can see, and addresses only for admins", async () => {
  const [project, secret] = [await aProject(), await aProject({ name: "Hidden project name" })];
  const [viewer, admin] = [await aMember(project), await aMember(project, "manage")];
  await aTicket(project, { title: "Hidden title", confidential: true });
  const ticket = await aTicket(secret, { title: "First title" });
  await moveTicket(system, ticket.id, { projectId: project.id });
  await updateTicket(admin, ticket.id, { title: "Plain", assigneeId: admin.id });
  await deleteComment(admin, (await aComment(ticket, admin, "Hidden comment")).id);
  await aComment(ticket, admin, "Kept");

  const json = await textOf(exportJson(viewer, project.id));
  const csv = await textOf(exportCsv(viewer, {}));
  expect(json + csv).not.toMatch(/Hidden|@example/);
  expect(csv).toContain("Plain");
  const [exported, ...others] = JSON.parse(json).tickets;
  expect(others).toEqual([]);
  expect(exported.comments).toMatchObject([{ text: "Kept", author: { name: admin.name } }]);
  expect(exported.history[1].lines).toMatchObject([{ property: "project_id", new: project.id }]);
  expect(exported.history[2].lines[0]).toMatchObject({
    property: "title",
    old: "First title",
    new: "Plain",
  });

  expect(await textOf(exportJson(admin, project.id))).not.toContain("@example");
  expect(await textOf(exportJson(system, project.id))).toContain(admin.email);
  expect(await textOf(exportCsv(system, { projectId: project.id }))).toContain(admin.email);
});

test("a guest exports their ticket without its project, and cannot export the project", async () => {
  const project = await aProject({ name: "Clandestine" });
  const guest = await aGuest(await aTicket(project, { title: "Shared" }));
  const csv = await textOf(exportCsv(guest, {}));
  expect(csv).toContain("Shared");
  expect(csv).not.toContain("Clandestine");
  await expectRefusal(() => exportJson(guest, project.id), missing("project"));
  await expectRefusal(() => exportCsv(guest, { projectId: project.id }), missing("project"));
});

test("an empty project is valid JSON", async () => {
  const project = await aProject();
  expect(JSON.parse(await textOf(exportJson(system, project.id)))).toMatchObject({
    format: "ticketee",
    tickets: [],
  });
});
