import { describe, expect, it } from "vitest";
import { signInWithPassword } from "@/lib/accounts/sign-ins/with-password";
import { createUser } from "@/lib/accounts/users/create";
import { updateUser } from "@/lib/accounts/users/update";
import { system, visitor } from "@/lib/core/permissions";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { ADMINS_ONLY, entryOf, expectInvalid, expectRefusal, missing } from "@/test/expectations";
import { DEVICE, aComment, aMember, aProject, aTicket, aUser, anAdmin } from "@/test/factories";
import { audit, auditedPeople } from "./audit";
import { getEntry, projectActivity } from "./entries";
import { headlineOf } from "./headlines";
import { ticketAt } from "./past";

const headlines = ({ entries }) =>
  entries.map(headlineOf).map(({ verb, subject }) => `${verb} ${subject.replace(/^#\d+ /, "")}`);

describe("a project's activity", () => {
  it("is filtered for its reader, under today's rights", async () => {
    const [project, elsewhere] = [await aProject(), await aProject()];
    const [viewer, admin, guest] = [
      await aMember(project),
      await aMember(project, "manage"),
      await aUser({ name: "Guest" }),
    ];
    await aTicket(project, { title: "Plain" });
    await updateTicket(system, (await aTicket(project, { title: "Concealed" })).id, {
      confidential: true,
    });
    await deleteTicket(system, (await aTicket(project, { title: "Binned" })).id);
    await updateTicket(system, (await aTicket(project, { title: "Moved" })).id, {
      projectId: elsewhere.id,
    });
    await setAccess(
      system,
      { thingType: "project", thingId: project.id },
      { userId: guest.id },
      { actions: ["tag"] },
    );

    expect(headlines(await projectActivity(viewer, project.id))).toEqual([
      "created Plain",
      "created the project Website",
    ]);
    expect(headlines(await projectActivity(admin, project.id))).toEqual([
      "granted tag on Website for Guest",
      expect.stringMatching(/^moved away #\d+$/),
      "deleted Binned",
      "created Binned",
      "changed Concealed",
      "created Concealed",
      "created Plain",
      "created the project Website",
    ]);
    expect((await projectActivity(guest, project.id)).entries).toEqual([]);
  });

  it("pages back without gaps or repeats", async () => {
    const project = await aProject();
    const ticket = await aTicket(project);
    for (let n = 0; n < 55; n++) await updateTicket(system, ticket.id, { title: `Title ${n}` });
    const first = await projectActivity(system, project.id, "nonsense");
    const second = await projectActivity(system, project.id, String(first.older));
    expect([first.entries.length, second.entries.length, second.older]).toEqual([50, 7, undefined]);
    expect(new Set([...first.entries, ...second.entries].map(({ id }) => id)).size).toBe(57);
  });
});

it("hides a deleted comment's text from others in activity, entries and the past view", async () => {
  const project = await aProject();
  const [ticket, author, other] = [
    await aTicket(project),
    await aMember(project),
    await aMember(project),
  ];
  const own = await entryOf(() => aComment(ticket, author, "Regrettable"), "comment");
  const readings = (reader) =>
    Promise.all([
      projectActivity(reader, project.id),
      ticketAt(reader, ticket.id, { entryId: own.id + 1 }),
    ]).then(JSON.stringify);
  expect(await readings(other)).toContain("Regrettable");

  await deleteComment(author, own.subject.id);
  expect(await readings(other)).not.toContain("Regrettable");
  await expectRefusal(() => getEntry(other, own.id), missing("entry"));
  expect((await ticketAt(author, ticket.id, { entryId: own.id + 1 })).comments).toMatchObject([
    { text: "Regrettable" },
  ]);
  expect((await getEntry(author, own.id)).lines).toMatchObject([{ new: "Regrettable" }]);
});

describe("the audit", () => {
  it("is for site admins, as are entries about users", async () => {
    const user = await aMember(await aProject(), "manage");
    const entry = await entryOf(() => updateUser(system, user.id, { name: "Renamed" }), "user");
    await expectRefusal(() => audit(user, {}), ADMINS_ONLY);
    await expectRefusal(() => auditedPeople(user), ADMINS_ONLY);
    await expectRefusal(() => getEntry(user, entry.id), missing("entry"));
  });

  it("filters by person and kind, and covers admin flags and sign-ins", async () => {
    const [admin, account] = [
      await anAdmin(),
      { name: "Ben", email: "ben@example.com", password: "password" },
    ];
    const ben = await createUser(admin, account);
    await updateUser(admin, ben.id, { admin: true });
    await signInWithPassword(visitor, account, DEVICE);

    expect(headlines(await audit(admin, { person: String(admin.id) }))).toEqual([
      "changed the user Ben",
      "created the user Ben",
    ]);
    expect((await audit(admin, { kind: "admin_flag" })).entries).toMatchObject([
      { lines: [{ property: "admin", old: false, new: true }] },
    ]);
    expect(headlines(await audit(admin, { kind: "sign_in" }))).toEqual([
      "signed in with password from 192.0.2.1",
    ]);
    await expectInvalid(() => audit(admin, { kind: "constructor", from: "soon" }), {
      kind: "is not a kind of entry",
      from: "is not a valid date",
    });
  });

  it("filters by days in the reader's zone, both ends included", async () => {
    const entry = await entryOf(aProject, "project");
    const dayIn = (timeZone) => entry.createdAt.toLocaleDateString("sv", { timeZone });
    // These two zones are 25 hours apart, so it is never the same day in both.
    const [early, late] = ["Pacific/Pago_Pago", "Pacific/Kiritimati"];
    const finds = async (timeZone, day) =>
      (await audit({ ...system, timeZone }, { from: day, to: day })).entries.some(
        ({ id }) => id === entry.id,
      );
    expect([
      await finds(early, dayIn(early)),
      await finds(early, dayIn(late)),
      await finds(late, dayIn(early)),
    ]).toEqual([true, false, false]);
    expect((await audit(system, { to: "9999-12-31" })).entries[0].id).toBe(entry.id);
  });
});
