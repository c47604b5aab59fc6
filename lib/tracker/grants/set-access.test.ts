import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { grants } from "@/db/schema";
import { PRESETS, presetOf, rightsOn, system } from "@/lib/core/permissions";
import { projectActivity } from "@/lib/tracker/history/entries";
import {
  ADMINS_ONLY,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aGroup, aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { audienceOf } from "./audience";
import { listMembers } from "./members";
import { saveGrid } from "./save-grid";
import { setAccess } from "./set-access";

const onProject = (project) => ({ thingType: "project", thingId: project.id }) as const;
const onTicket = (ticket) => ({ thingType: "ticket", thingId: ticket.id }) as const;
const VIEW = { actions: ["view"] };
const rights = async (user, thing) => [...(await rightsOn(db(), user, thing))];

describe("giving access", () => {
  it("needs `manage` on this project, not on another", async () => {
    const project = await aProject();
    const [ticket, member, giver] = [
      await aTicket(project),
      await aMember(project),
      await aMember(await aProject(), "manage"),
    ];
    const promote = () =>
      setAccess(giver, onProject(project), { userId: member.id }, { actions: PRESETS.Member });
    const shareTicket = () => setAccess(giver, onTicket(ticket), { userId: member.id }, VIEW);

    await expectRefusal(promote, missing("project"));
    await expectRefusal(shareTicket, missing("ticket"));
    await grant(giver, project, ...PRESETS.Member, "delete tickets", "view confidential");
    await expectRefusal(shareTicket, ADMINS_ONLY);
    await expectRefusal(() => listMembers(giver, onProject(project)), ADMINS_ONLY);
    await expectRefusal(() => audienceOf(giver, ticket.id, 1), ADMINS_ONLY);
    await expectDenial(promote, ADMINS_ONLY, () => grant(giver, project, "manage"));
    expect(presetOf(await rights(member, project))).toBe("Member");
  });

  it("to all projects is only for admins", async () => {
    const giver = await aUser();
    await grant(giver, { id: null }, "manage");
    await expectDenial(
      () => setAccess(giver, onProject({ id: null }), { userId: giver.id }, { actions: [] }),
      ADMINS_ONLY,
      () => (giver.admin = true),
    );
  });

  it("cannot outlast the giver's own access, whether given to others or to themselves", async () => {
    const project = await aProject();
    const [giver, member] = [await aUser(), await aMember(project)];
    await setAccess(
      system,
      onProject(project),
      { userId: giver.id },
      { actions: ["manage"], expiresAt: "2900-06-01" },
    );
    const tooLong = { expiresAt: "must be 2900-06-01 or earlier, when your own access ends" };

    for (const { id } of [member, giver]) {
      for (const expiresAt of [null, "2900-06-02"]) {
        await expectInvalid(
          () =>
            setAccess(
              giver,
              onProject(project),
              { userId: id },
              { actions: ["manage"], expiresAt },
            ),
          tooLong,
        );
      }
    }
    await setAccess(
      giver,
      onProject(project),
      { userId: member.id },
      { actions: ["manage"], expiresAt: "2900-06-01" },
    );
    expect(await rights(member, project)).toContain("manage");
  });

  it("leaves one of two project admins who remove each other at once", async () => {
    const project = await aProject();
    const [one, other] = [await aMember(project, "manage"), await aMember(project, "manage")];
    const remove = (actor, user) =>
      setAccess(actor, onProject(project), { userId: user.id }, { actions: [] });
    const results = await Promise.allSettled([remove(one, other), remove(other, one)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });
});

it("hides the users and groups of other projects from a project admin", async () => {
  const [ownProject, otherProject] = [await aProject(), await aProject()];
  const [giver, stranger, guest] = [
    await aMember(ownProject, "manage"),
    await aMember(otherProject),
    await aUser(),
  ];
  const [otherGroup, ownGroup] = [await aGroup(stranger), await aGroup()];
  await setAccess(system, onProject(otherProject), { groupId: otherGroup.id }, VIEW);
  const ticket = await aTicket(ownProject);
  for (const holder of [{ userId: guest.id }, { groupId: ownGroup.id }])
    await setAccess(system, onTicket(ticket), holder, VIEW);

  const { members, candidates } = await listMembers(giver, onProject(ownProject));
  expect(members.map(({ name }) => name)).toEqual([giver.name]);
  const offered = candidates.map(({ name }) => name);
  expect(offered).toEqual(expect.arrayContaining([guest.name, ownGroup.name]));
  expect(offered).not.toContain(stranger.name);
  expect(offered).not.toContain(otherGroup.name);
  expect(JSON.stringify([members, candidates])).not.toContain("@");

  for (const userId of [stranger.id, 999_999])
    await expectRefusal(
      () => setAccess(giver, onProject(ownProject), { userId }, VIEW),
      missing("user"),
    );
  await expectRefusal(
    () => setAccess(giver, onProject(ownProject), { groupId: otherGroup.id }, VIEW),
    missing("group"),
  );
});

it("records only the difference, and ends access when it expires", async () => {
  const project = await aProject();
  const user = await aMember(project, "tag");
  const entries = await entriesOf(() =>
    setAccess(system, onProject(project), { userId: user.id }, { actions: PRESETS.Reporter }),
  );
  expect(entries.map(({ action, subject }) => `${action} ${subject.label}`)).toEqual([
    `create create tickets on Website for ${user.name}`,
    `delete tag on Website for ${user.name}`,
  ]);

  await db()
    .update(grants)
    .set({ expiresAt: new Date(Date.now() - 1000) })
    .where(eq(grants.userId, user.id));
  expect(await rights(user, project)).toEqual([]);
  expect((await listMembers(system, onProject(project))).members).toEqual([]);
  await setAccess(system, onProject(project), { userId: user.id }, VIEW);
  expect(await rights(user, project)).toEqual(["view"]);
});

it("refuses an expiry in the past, and more than `view` on a ticket", async () => {
  const project = await aProject();
  const [ticket, holder] = [await aTicket(project), { userId: (await aUser()).id }];
  await expectInvalid(
    () => setAccess(system, onProject(project), holder, { ...VIEW, expiresAt: "2001-01-01" }),
    { expiresAt: "must be in the future" },
  );
  await expectInvalid(() => setAccess(system, onTicket(ticket), holder, { actions: ["manage"] }), {
    actions: "on a ticket can only be view",
  });
});

it("lists who can see a ticket, and through which grant", async () => {
  const project = await aProject();
  const [author, auditor, guest] = [
    await aUser({ name: "Author" }),
    await aUser({ name: "Auditor" }),
    await aUser({ name: "Guest" }),
  ];
  const group = await aGroup(auditor);
  await grant(author, project, "view", "create tickets");
  await aMember(project);
  await grant(await aUser({ archivedAt: new Date() }), project, "manage");
  await setAccess(
    system,
    onProject(project),
    { groupId: group.id },
    { actions: ["view", "view confidential"] },
  );
  const ticket = await aTicket(project, { confidential: true }, author);
  await setAccess(
    system,
    onTicket(ticket),
    { userId: guest.id },
    { ...VIEW, expiresAt: "2900-01-01" },
  );

  const { readers } = await audienceOf(system, ticket.id, 1);
  expect(Object.fromEntries(readers.map(({ name, reasons }) => [name, reasons]))).toEqual({
    Auditor: [
      `“view” on this project, through the group ${group.name}`,
      `“view confidential” on this project, through the group ${group.name}`,
    ],
    Author: ["“view” on this project", "Its author"],
    Guest: ["Shared, until 2900-01-01"],
  });
});

it("keeps each grant's own expiry when the form's date was not edited", async () => {
  const project = await aProject();
  const user = await aMember(project);
  await saveGrid(
    system,
    { userId: user.id },
    { permissions: [`${project.id}:tag`], expiresAt: "2900-01-01", base: { permissions: [] } },
  );
  expect((await listMembers(system, onProject(project))).members).toMatchObject([
    { mixedExpiries: true },
  ]);

  const shown = { actions: ["view", "tag"], expiresAt: "2900-01-01" };
  expect(
    await entriesOf(() =>
      setAccess(system, onProject(project), { userId: user.id }, { ...shown, base: shown }),
    ),
  ).toEqual([]);
});

it.each([[["view"]], [[]], [["manage", "tag"]]])(
  "refuses a stale form when the rights have become %j",
  async (actions) => {
    const project = await aProject();
    const holder = { userId: (await aUser()).id };
    const base = { actions: ["manage"], expiresAt: null };
    await setAccess(system, onProject(project), holder, base);
    await setAccess(system, onProject(project), holder, { actions });

    await expectRefusal(
      () =>
        setAccess(system, onProject(project), holder, { ...base, expiresAt: "2900-01-01", base }),
      "This access has changed since the page was opened. Reload it, and try again.",
    );
  },
);

it("succeeds while an admin saves the same holder's permissions grid", async () => {
  const project = await aProject();
  for (let round = 0; round < 5; round++) {
    const holder = { userId: (await aMember(project)).id };
    const both = Promise.all([
      setAccess(system, onProject(project), holder, { ...VIEW, expiresAt: "2900-01-01" }),
      saveGrid(system, holder, {}),
    ]);
    await expect(both).resolves.toHaveLength(2);
  }
});

it("shows a project's admins who shared its tickets", async () => {
  const project = await aProject();
  const [ticket, admin, guest] = [
    await aTicket(project),
    await aMember(project, "manage"),
    await aUser(),
  ];
  await setAccess(system, onTicket(ticket), { userId: guest.id }, VIEW);
  expect((await projectActivity(admin, project.id)).entries[0].subject.label).toBe(
    `view on #${ticket.id} for ${guest.name}`,
  );
});

it("does not list a user whose grant on all projects lacks `view`", async () => {
  const project = await aProject();
  const [admin, stranger] = [await aMember(project, "manage"), await aUser()];
  await grant(stranger, { id: null }, "create tickets");
  expect((await listMembers(admin, onProject(project))).everywhere).toEqual([]);
});
