import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { describeLine } from "@/lib/core/journal";
import { REFUSALS, system } from "@/lib/core/permissions";
import { getEntry } from "@/lib/tracker/history/entries";
import { eraseFromProject } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { projectJournal } from "@/lib/tracker/projects/journal";
import { updateProject } from "@/lib/tracker/projects/update";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import { entryOf, expectDenial, expectInvalid, expectRefusal, missing } from "@/test/expectations";
import { aMember, aProject, aType, grant } from "@/test/factories";
import { stubSettings } from "@/test/settings";
import { deskJournal } from "./journal";
import { getDesk, lastWord } from "./queries";
import { findOpenDesk } from "./stored";
import { updateDesk } from "./update";

describe("turning a desk on and off", () => {
  it("is for project admins, and names the desk after its word, never after the project", async () => {
    const project = await aProject({ name: "Secret plans" });
    const user = await aMember(project, "edit tickets", "view internal");
    await expectDenial(
      () => updateProject(user, project.id, { publicAddress: " Customer-Care " }),
      REFUSALS.manage,
      () => grant(user, project, "manage"),
    );
    expect(await findOpenDesk(db(), { publicAddress: "customer-care" })).toMatchObject({
      name: "Customer care",
      hasForm: false,
    });
  });

  it("keeps the settings while it is off, and can be undone", async () => {
    const { id } = await aDesk({ publicAddress: "orders", name: "Acme" });
    const entry = await entryOf(
      () => updateProject(system, id, { publicAddress: null }),
      "project",
    );
    expect(entry.lines.map((line) => describeLine(projectJournal, line))).toEqual([
      'The help desk at "orders" was turned off',
    ]);
    expect(await findOpenDesk(db(), { projectId: id })).toBeUndefined();
    expect(lastWord(await getDesk(system, id))).toBe("orders");

    await revertEntry(system, entry.id);
    expect(await findOpenDesk(db(), { publicAddress: "orders" })).toMatchObject({ name: "Acme" });
  });
});

describe("updateDesk", () => {
  it("lets only a project admin change the settings, read them and read their history", async () => {
    const desk = await aDesk();
    const user = await aMember(desk, "edit tickets", "view internal");
    const { entryId } = await updateDesk(system, desk.id, { senderCap: 3 });
    await expectRefusal(() => getDesk(user, desk.id), REFUSALS.manage);
    await expectRefusal(() => getEntry(user, entryId), missing("entry"));
    await expectDenial(
      () => updateDesk(user, desk.id, { hasForm: true }),
      REFUSALS.manage,
      () => grant(user, desk, "manage"),
    );
    expect(await getEntry(user, entryId)).toMatchObject({ action: "update" });
  });

  it("tells of a change in sentences, and reverts it", async () => {
    const { id } = await aDesk({ name: "Acme", aliases: ["old@acme.example"] });
    const before = await getDesk(system, id);
    const typeId = (await aType({ id })).id;
    const changes = { hasForm: true, typeId, senderCap: 3, aliases: ["New@acme.example"] };
    const entry = await entryOf(() => updateDesk(system, id, changes), "help_desk");
    expect(entry.lines.map((line) => describeLine(deskJournal, line))).toEqual([
      'Alias "new@acme.example" was added. Alias "old@acme.example" was removed',
      "Hourly limit for one sender was modified from 10 to 3",
      "The public form was turned on",
      'Type of new tickets was set to "Bug"',
    ]);

    await revertEntry(system, entry.id);
    const { givenUp, updatedAt, ...restored } = await getDesk(system, id);
    expect(before).toMatchObject(restored);
  });

  it("loses a secret that is erased from its project, in history too", async () => {
    const { id } = await aDesk({ name: "Acme hunter2" });
    const { entryId } = await updateDesk(system, id, { name: "hunter2 care" });
    await eraseFromProject(system, id, { secret: "hunter2" });
    const left = JSON.stringify([await getDesk(system, id), await getEntry(system, entryId)]);
    expect(left).toContain("Acme");
    expect(left).not.toContain("hunter2");
  });

  it("refuses another project's type, and a desk that has never been on", async () => {
    const [desk, other] = [await aDesk(), await aProject()];
    const typeId = (await aType(other)).id;
    await expectInvalid(() => updateDesk(system, desk.id, { typeId }), {
      typeId: "is not one of this project's types",
    });
    await expectRefusal(() => updateDesk(system, other.id, { name: "A" }), missing("help desk"));
  });
});

it("is in the API", async () => {
  stubSettings({ MAIL_INBOX: "desk@example.com" });
  const project = await aProject();
  const { call, json } = await aClient(await aMember(project, "manage"));
  const path = `projects/${project.id}`;
  expect(await json("GET", path)).toMatchObject({ public_address: null });
  expect((await call("GET", `${path}/desk`)).status).toBe(404);

  expect(await json("PATCH", path, { public_address: "billing" })).toMatchObject({
    public_address: "billing",
  });
  await updateDesk(system, project.id, { aliases: ["a@acme.example", "b@acme.example"] });
  const desk = await json("PATCH", `${path}/desk`, { has_form: true, aliases: ["b@acme.example"] });
  expect(desk).toMatchObject({
    email: "desk+billing@example.com",
    has_form: true,
    aliases: ["b@acme.example"],
  });
  expect(await json("PATCH", `${path}/desk`, desk)).toEqual(desk);
  expect((await call("PATCH", `${path}/desk`, { sender_cap: 0 })).status).toBe(422);
});
