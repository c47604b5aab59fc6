import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { relationsOf } from "@/lib/tracker/relations/queries";
import { removeRelation } from "@/lib/tracker/relations/remove";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { aProject } from "@/test/factories";
import { importInto, planningIn, ticketsIn } from "@/test/imports";
import { linksOf } from "@/test/links";

const own = (...rows: string[]) => `Number,Old key,Title,Parent,Relations\n${rows.join("\n")}\n`;

it("leaves out a link that breaks a rule, names its row, and keeps every ticket", async () => {
  const project = await aProject();
  const file = own(
    "1,,A,2,blocks #2",
    "2,,B,1,blocks #3",
    '3,,C,3,"blocks #1, duplicates #1, duplicates #2"',
    "4,,D,99,",
  );
  const { warnings } = await importInto(project, file);
  expect(warnings).toEqual([
    "Row 3, column “Parent”: the link to “#1” would make a circle. The link is left out.",
    "Row 4, column “Parent”: the link to “#3” leads to the ticket itself. The link is left out.",
    "Row 4, column “Relations”: the link to “#1” would make a circle. The link is left out.",
    expect.stringMatching(/^Row 4.*“#2” would give a ticket a second original/),
    expect.stringMatching(/^Row 5, column “Parent”: “#99” is neither in the file nor imported/),
  ]);
  expect(await planningIn(project)).toEqual({
    A: { parent: "B", relations: ["blocks B", "duplicated_by C"] },
    B: { relations: ["blocked_by A", "blocks C"] },
    C: { relations: ["duplicates A", "blocked_by B"] },
    D: {},
  });
});

it("links the parts of a file, with the links of earlier tickets in the check", async () => {
  const project = await aProject();
  const first = ["1,,A,3,blocks #2", "2,,B,,"];
  await importInto(project, own(...first));
  const second = own(...first, '3,,C,,"blocked by #2, blocks #1"');
  const { warnings } = await importInto(project, second);
  expect(warnings).toEqual([expect.stringMatching(/^Row 4.*“#1” would make a circle/)]);
  expect(await planningIn(project)).toMatchObject({
    A: { parent: "C", relations: ["blocks B"] },
    C: { relations: ["blocked_by B"] },
  });
});

it("brings back no removed link, and links to no ticket in the trash", async () => {
  const project = await aProject();
  const rows = ["1,,A,,blocks #2", "2,,B,,", "3,,C,,"];
  await importInto(project, own(...rows));
  const [a, , c] = await ticketsIn(project);
  await removeRelation(system, (await relationsOf(system, a.id))[0].id);
  await deleteTicket(system, c.id);
  const { warnings } = await importInto(project, own(...rows, "4,,D,3,"));
  expect(warnings).toEqual([expect.stringMatching(/^Row 5.*“#3” is neither/)]);
  expect([await linksOf(a), await linksOf(c)]).toEqual([[], []]);
});

it("takes none of Jira's ids for the key of another tracker's ticket", async () => {
  const project = await aProject();
  await importInto(project, "#,Subject\n101,A\n");
  const { warnings } = await importInto(project, "Summary,Issue key,Parent\nB,APP-2,101\n");
  expect(warnings).toEqual([expect.stringMatching(/^Row 2.*“#101” is neither/)]);
});

it("warns of values that do not fit, and imports their ticket", async () => {
  const project = await aProject();
  const { warnings } = await importInto(project, {
    format: "ticketee",
    tickets: [
      {
        ...{ number: 1, title: "A", estimate: 3, estimate_unit: "days", milestone: { a: 1 } },
        relations: [{ kind: "blocks" }, null],
        time_entries: [
          { minutes: 0, spent_on: "2026-01-05" },
          { minutes: 5, spent_on: "2026-02-30" },
          { minutes: 5, spent_on: "2026-01-05", note: "a\u0000b" },
          null,
        ],
      },
      { number: 2, title: "B", estimate: -1 },
    ],
  });
  expect(warnings.map((warning) => warning.replace(/\. The value is left out\.$/, ""))).toEqual([
    "Item 1, column “milestone”: it must be text",
    "Item 1, column “estimate_unit”: “days” is neither hours nor points",
    "Item 1, column “relations”: a relation names no ticket",
    "Item 1, column “relations”: a relation names no ticket",
    "Item 1, column “time_entries”: an entry’s minutes must be a whole number from 1 to 1440",
    "Item 1, column “time_entries”: an entry’s spent_on is not a valid date",
    "Item 1, column “time_entries”: an entry is empty",
    "Item 2, column “estimate”: “-1” is not from 0 to 100,000",
  ]);
  expect(await planningIn(project)).toEqual({ A: { minutes: 5 }, B: {} });
});
