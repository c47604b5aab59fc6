import { expect, it } from "vitest";
import { exportJson } from "@/lib/channels/export/json";
import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import { aField, aProject } from "@/test/factories";
import { importInto, planningIn, textOf, ticketsIn } from "@/test/imports";

const JIRA = `Summary,Issue key,Issue id,Parent,Custom field (Epic Link),Sprint,Sprint,Fix Version/s,Custom field (Story Points),Original Estimate,Inward issue link (Blocks),Outward issue link (Blocks),Outward issue link (Cloners)
Step,APP-3,103,102,APP-1,One,Two,,,5400,APP-2,,
Story,APP-2,102,,APP-1,Two,,2.0,5.0,,,APP-3,APP-1
Epic,APP-1,101,,,,,,,,,,
`;

async function imported(file: string | object, choices = {}) {
  const project = await aProject();
  const preview = await importInto(project, file, choices);
  return { project, preview, tickets: await planningIn(project) };
}

it.each([
  `#,Subject,Parent task,Target version,Estimated time,Related issues
7,A,,1.0,1.50,"Precedes (2 days) #8, Blocks #9"
8,B,7,,1:20,Follows (2 days) #7
9,C,,1.0,,Blocked by #7\n`,
  `#;Sujet;Tâche parente;Version cible;Temps estimé;Demandes liées
7;A;;1.0;1,50;Lié à #8, Bloque #9
8;B;7;;1,33;Lié à #7
9;C;;1.0;;Bloqué par #7\n`,
])("reads Redmine's versions, estimates, parents and relations (%#)", async (file) => {
  const { tickets, preview } = await imported(file);
  expect(preview.warnings).toEqual([]);
  expect(tickets).toEqual({
    A: { milestone: "1.0", estimate: "1.5 hours", relations: ["blocks C", "relates B"] },
    B: { parent: "A", estimate: "1.33 hours", relations: ["relates A"] },
    C: { milestone: "1.0", relations: ["blocked_by A"] },
  });
});

it("reads Jira's sprints, versions, points, parents and links", async () => {
  const { tickets, preview } = await imported(JIRA);
  expect(tickets).toEqual({
    Epic: { relations: ["relates Story"] },
    Story: {
      ...{ parent: "Epic", milestone: "2.0", estimate: "5 points" },
      relations: ["blocks Step", "relates Epic"],
    },
    Step: { parent: "Story", milestone: "Two", relations: ["blocked_by Story"] },
  });
  expect(preview.warnings).toEqual([]);
  expect(preview.leftOut).toEqual(
    expect.arrayContaining([
      "All but one of the versions and sprints of 2 tickets.",
      "1 estimate in hours: the project’s are in points.",
    ]),
  );
});

it("prefers a parent to an epic in any order of columns, also in full-width characters", async () => {
  const { tickets } = await imported(`Summary,Issue key,Issue id,Custom field（Epic Link）,Parent id
Epic,APP-1,１,,
Story,APP-2,２,APP-1,
Step,APP-3,３,APP-1,２\n`);
  expect(tickets).toEqual({ Epic: {}, Story: { parent: "Epic" }, Step: { parent: "Story" } });
});

it("gives a project in hours Jira's seconds, and can keep the points as a field", async () => {
  const project = await aProject();
  await updateProject(system, project.id, { estimateUnit: "hours" });
  await importInto(project, JIRA, { createMissing: true });
  const { Step, Story } = await planningIn(project);
  expect([Step.estimate, Story.estimate]).toEqual(["1.5 hours", undefined]);
  expect((await ticketsIn(project))[1].fields).toEqual({ story_points: 5 });
});

it("lets a chosen column and a field of the column's name come first", async () => {
  const project = await aProject();
  await aField(project, { key: "points", name: "Story Points", kind: "number" });
  await importInto(project, JIRA, { columns: { Sprint: "tags", "Fix Version/s": "none" } });
  expect((await ticketsIn(project))[1]).toMatchObject({
    ...{ tags: ["Two"], fields: { points: 5 } },
    ...{ milestone: null, estimate: null },
  });
});

it("still takes rows that differ only in planning for a repeat", async () => {
  const { preview } = await imported(
    "Summary,Issue key,Sprint,Sprint\nA,P-1,One,Two\nA,P-1,One,\n",
  );
  expect(preview).toMatchObject({ tickets: 1, badRows: 0 });
});

it("reads GitHub's milestones, and GitLab's, whose 0 is no estimate", async () => {
  const milestone = { title: "v1", description: "First", due_on: "2026-03-01T08:00:00Z" };
  const { project, tickets } = await imported([
    { number: 1, title: "A", user: { login: "ann" }, milestone: { ...milestone, state: "closed" } },
    { number: 2, title: "B", user: { login: "ann" }, milestone: null },
  ]);
  expect(tickets).toEqual({ A: { milestone: "v1" }, B: {} });
  expect(JSON.parse(await textOf(exportJson(system, project.id))).definitions.milestones).toEqual([
    { name: "v1", description: "First", start_on: null, due_on: "2026-03-01", closed: true },
  ]);

  const gitlab =
    "Issue ID,Title,Author Username,Milestone,Time Estimate\n1,A,ann,v1,0\n2,B,ann,,900\n";
  expect((await imported(gitlab)).tickets).toEqual({
    A: { milestone: "v1" },
    B: { estimate: "0.25 hours" },
  });
});

it("reads a spreadsheet's parent and estimate only if they are chosen", async () => {
  const file = "ID,Title,Parent,Effort,Blocked by\n1,A,,1h 30m,\n2,B,1,2,1\n";
  expect((await imported(file)).tickets).toEqual({ A: {}, B: {} });
  const columns = { Parent: "parent", Effort: "estimate-hours", "Blocked by": "relations" };
  expect((await imported(file, { columns })).tickets).toEqual({
    A: { estimate: "1.5 hours", relations: ["blocks B"] },
    B: { estimate: "2 hours", parent: "A", relations: ["blocked_by A"] },
  });
});
