import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { grants } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { deleteProject } from "@/lib/tracker/projects/delete";
import {
  ADMINS_ONLY,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aMember, aProject, aUser, grant, revokeAll } from "@/test/factories";
import { tickedCells } from "./queries";
import { saveGrid } from "./save-grid";

const save = (user, input, actor = system) => saveGrid(actor, { userId: user.id }, input);
const ticked = async (user) =>
  Object.keys(await tickedCells(system, { userId: user.id, groupId: null }));

it("lets only admins save the grid", async () => {
  const project = await aProject();
  const user = await aMember(project, "manage");
  await expectDenial(
    () => save(user, { permissions: ["all:view"] }, user),
    ADMINS_ONLY,
    () => (user.admin = true),
  );
});

it("journalizes each grant that is given or revoked, in one batch", async () => {
  const project = await aProject();
  const user = await aMember(project, "tag");
  const entries = await entriesOf(() =>
    save(user, { permissions: [`${project.id}:view`, "all:edit tickets"] }),
  );

  expect(entries.map(({ action, subject }) => [action, subject.label])).toEqual([
    ["delete", `tag on Website for ${user.name}`],
    ["create", `edit tickets on all projects for ${user.name}`],
  ]);
  expect(entries[0].batchId).toBe(entries[1].batchId);
});

it.each([{ permissions: [] }, {}])("leaves no grants when nothing is ticked: %o", async (input) => {
  const user = await aMember(await aProject(), "tag");
  await save(user, input);
  expect(await ticked(user)).toEqual([]);
});

it("applies only the cells that were changed on a stale page", async () => {
  const [one, two] = [await aProject(), await aProject()];
  const user = await aMember(one);
  const base = { permissions: await ticked(user) };
  await revokeAll(user);
  await grant(user, two, "view");

  await save(user, { permissions: [...base.permissions, `${two.id}:tag`], base });
  expect(await ticked(user)).toEqual([`${two.id}:view`, `${two.id}:tag`]);
});

it("renews an expired grant, and keeps those of a project in the trash", async () => {
  const [live, trashed] = [await aProject(), await aProject()];
  const user = await aMember(live);
  await db()
    .update(grants)
    .set({ expiresAt: new Date(0) })
    .where(eq(grants.userId, user.id));
  await grant(user, trashed, "view");
  await deleteProject(system, trashed.id);
  expect(await ticked(user)).toEqual([]);

  await save(user, { permissions: [`${live.id}:view`] });
  expect(await ticked(user)).toEqual([`${live.id}:view`]);
  expect(await db().$count(grants, eq(grants.userId, user.id))).toBe(2);
});

it("refuses an unknown user, project or action", async () => {
  const user = await aUser();
  await expectRefusal(() => save({ id: 999_999 }, {}), missing("user"));
  await expectRefusal(() => save(user, { permissions: ["999999:view"] }), missing("project"));
  await expectInvalid(() => save(user, { permissions: ["all:fly"] }), {
    permissions: "name an unknown action",
  });
});

it("refuses an expiry for a right that is held, also if the page did not show it", async () => {
  const user = await aMember(await aProject());
  const held = await ticked(user);
  for (const [shown, permissions] of [
    [held, held],
    [[], [...held, "all:tag"]],
  ]) {
    await expectInvalid(
      () => save(user, { permissions, expiresAt: "2900-01-01", base: { permissions: shown } }),
      {
        expiresAt:
          "is only for rights that are not held yet. To limit one that is, untick it and save first",
      },
    );
  }
});
