import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { aMember, aProject, aUser, grant } from "@/test/factories";
import { importInto } from "@/test/imports";
import { titlesFound } from "@/test/search";
import { keptNamesMatching } from "./kept-names";

test("authors and assignees without an account are found by their imported names", async () => {
  const project = await aProject();
  await grant(await aUser({ name: "Ben" }), project, "view");
  await importInto(project, "Title,Author,Assignee\nA,Zoé Roy,Ben Ito\nB,Ben,Zoé Roy\nC,Ben Ito,");
  const found = async (search: string) => (await titlesFound(system, search, project.id)).sort();

  expect(await found("author:zoe")).toEqual(["A"]);
  expect(await found('assignee:"Zoé Roy"')).toEqual(["B"]);
  expect(await found("-assignee:roy")).toEqual(["A", "C"]);
  expect(await found("author:ben")).toEqual(["B"]);
  expect(await found("assignee:none")).toEqual(["C"]);
  expect(await found("has:assignee")).toEqual(["A", "B"]);
});

test("an imported name that is only on a hidden ticket does not match", async () => {
  const project = await aProject();
  await importInto(project, "Title,Author,Private\nA,Zoé,yes");
  const scope = { actor: await aMember(project), projectId: project.id };
  expect((await keptNamesMatching("zoe", "authorName", scope)).names).toEqual([]);
  expect((await keptNamesMatching("zoe", "authorName", { actor: system })).names).toEqual(["Zoé"]);
});
