import { eq } from "drizzle-orm";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { grants, invitations } from "@/db/schema";
import { findSignedInUser } from "@/lib/accounts/sign-ins/queries";
import { archiveUser } from "@/lib/accounts/users/archive";
import { WRONG_PASSWORD } from "@/lib/accounts/users/refusals";
import { vouchForUser } from "@/lib/accounts/users/vouch";
import { PRESETS, rightsOn, system, visitor } from "@/lib/core/permissions";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { PASSWORD, anAddress, signedIn, storedUser } from "@/test/accounts";
import {
  ADMINS_ONLY,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import {
  DEVICE,
  aMember,
  aProject,
  aTicket,
  aUser,
  anAdmin,
  grant,
  revokeAll,
} from "@/test/factories";
import { mailTo, tokenMailedTo } from "@/test/jobs";
import { everythingStored } from "@/test/snapshot";
import { acceptInvitation, acceptInvitationLink, declineInvitation } from "./accept";
import { copyInvitationLink } from "./copy-link";
import { SIGN_IN_FIRST, joinByInvitation } from "./join";
import { offersTo, openInvitation } from "./offers";
import { pendingInvitations } from "./pending";
import { INVALID_INVITATION } from "./redeem";
import { revokeInvitation } from "./revoke";
import { resendInvitation, sendInvitation } from "./send";

let project, thing, manager, email;

beforeEach(async () => {
  project = await aProject({ name: "Apollo" });
  thing = { thingType: "project", thingId: project.id };
  manager = await aMember(project, "manage");
  email = anAddress();
});

const invite = async (values = {}) =>
  (await sendInvitation(manager, thing, { email, ...values })).id;
const copy = async (id, actor = manager) =>
  new URL(await copyInvitationLink(actor, id)).searchParams.get("token");
const rightsOf = async (user, on = project) => [...(await rightsOn(db(), user, on))];
const endAccess = (user, expiresAt) =>
  db().update(grants).set({ expiresAt }).where(eq(grants.userId, user.id));

async function join(token, password = PASSWORD) {
  const { key } = await joinByInvitation(visitor, token, { name: "Grace", password }, DEVICE);
  return { ...(await findSignedInUser(key)), key };
}

describe("sending", () => {
  it("needs manage on the thing, and an admin for the installation", async () => {
    const actor = await aUser();
    await expectRefusal(() => sendInvitation(actor, thing, { email }), missing("project"));
    await grant(actor, project, "view");
    await expectRefusal(() => pendingInvitations(actor, thing), ADMINS_ONLY);
    await expectDenial(
      () => sendInvitation(actor, thing, { email }),
      ADMINS_ONLY,
      () => grant(actor, project, "manage"),
    );
    await expectRefusal(
      () => sendInvitation(actor, { ...thing, thingId: null }, { email }),
      ADMINS_ONLY,
    );
    await expectDenial(
      () => sendInvitation(actor, null, { email }),
      ADMINS_ONLY,
      () => (actor.admin = true),
    );
  });

  it.each([resendInvitation, revokeInvitation, copyInvitationLink])(
    "hides the pending invitation from others, case %#",
    async (verb) => {
      const [id, actor] = [await invite(), await aMember(project)];
      await grant(actor, await aProject(), "manage");
      await expectDenial(
        () => verb(actor, id),
        missing("invitation"),
        () => grant(actor, project, "manage"),
      );
    },
  );

  it("looks the same whether or not the address has an account", async () => {
    const [member, archived] = [await aUser(), await aUser({ archivedAt: new Date() })];
    const seen = [];
    for (const address of [email, member.email, archived.email]) {
      const token = await copy(await invite({ email: address }));
      const [{ terms, valid }] = await pendingInvitations(manager, thing);
      seen.push([
        terms,
        valid,
        (await openInvitation(visitor, token)).step,
        (await openInvitation(manager, token)).step,
      ]);
    }
    expect(seen).toEqual(Array(3).fill(["Viewer", true, "join or sign in", "switch accounts"]));
    expect(JSON.stringify(await pendingInvitations(manager, thing))).not.toContain(member.name);
    expect(await rightsOf(member)).toEqual([]);
    expect(await mailTo(archived.email)).toEqual([]);
  });

  it("gives nothing that outlasts the access of whoever sends or copies it", async () => {
    const [id, brief] = [await invite(), await aMember(project, "manage")];
    await endAccess(brief, new Date("2999-01-01"));
    const tooLong = { expiresAt: "must be 2999-01-01 or earlier, when your own access ends" };
    await expectInvalid(() => sendInvitation(brief, thing, { email }), tooLong);
    await expectInvalid(() => copyInvitationLink(brief, id), tooLong);
  });

  it.each([
    [null, false],
    ["2900-06-02", false],
    ["2900-06-01", true],
  ])(
    "until %s, once the sender's access ends on 2900-06-01, is offered: %s",
    async (expiresAt, offered) => {
      const user = await aUser({ email });
      await invite({ expiresAt });
      await endAccess(manager, new Date("2900-06-01"));
      expect(await offersTo(user)).toHaveLength(Number(offered));
    },
  );

  it("invalidates the earlier links when repeated, and revoking stops unsent mail", async () => {
    const id = await invite();
    const earlier = [await tokenMailedTo(email), await copy(id)];
    expect(await everythingStored()).not.toMatch(new RegExp(earlier.join("|")));
    await resendInvitation(manager, id);
    for (const token of earlier) await expectRefusal(() => join(token), INVALID_INVITATION);
    await revokeInvitation(manager, id);
    expect(await mailTo(email)).toHaveLength(1);
  });
});

describe("the mailed link", () => {
  it("makes a verified account with the access offered, once, also under SIGN_UP=invite", async () => {
    vi.stubEnv("SIGN_UP", "invite");
    await invite({ actions: PRESETS.Reporter, expiresAt: "2999-01-01" });
    const token = await tokenMailedTo(email);
    const results = await Promise.allSettled([join(token), join(token)]);
    expect(results.map((result) => result.reason?.message).sort()).toEqual([
      INVALID_INVITATION,
      undefined,
    ]);

    const user = await storedUser(email);
    expect(user).toMatchObject({ name: "Grace", verified: true });
    expect(await rightsOf(user)).toEqual(PRESETS.Reporter);
    const [held] = await db().select().from(grants).where(eq(grants.userId, user.id));
    expect(held.expiresAt).toEqual(new Date("2999-01-01"));
  });

  it("is accepted by the verified account that has its address, and by no other", async () => {
    const owner = await aUser({ email });
    await invite();
    const token = await tokenMailedTo(email);
    await expectRefusal(() => join(token), SIGN_IN_FIRST);
    let actor = await aUser();
    await expectDenial(
      () => acceptInvitationLink(actor, token),
      "You cannot accept an invitation to another address.",
      () => (actor = owner),
    );
    expect(await rightsOf(owner)).toEqual(["view"]);
  });

  it.each([
    [
      "it expires",
      () =>
        db()
          .update(invitations)
          .set({ expiresAt: new Date(0) }),
    ],
    [
      "the access that it offers ends",
      () =>
        db()
          .update(invitations)
          .set({ accessExpiresAt: new Date(0) }),
    ],
    ["the sender is removed", () => revokeAll(manager)],
    ["the sender's access is cut short", () => endAccess(manager, new Date("2999-01-01"))],
    ["the sender is archived", () => archiveUser(system, manager.id)],
    ["the project is deleted", () => deleteProject(system, project.id)],
  ])("stops working once %s", async (_, change) => {
    await invite();
    const token = await tokenMailedTo(email);
    await change();
    await expectRefusal(() => join(token), INVALID_INVITATION);
  });
});

describe("a copied link", () => {
  it("gives no access to an existing account", async () => {
    for (const verified of [true, false]) {
      const token = await copy(await invite({ email: (await aUser({ verified })).email }));
      await expectRefusal(() => join(token), SIGN_IN_FIRST);
    }
  });

  it("stops working when whoever copied it loses access", async () => {
    const other = await aMember(project, "manage");
    const token = await copy(await invite(), other);
    await revokeAll(other);
    await expectRefusal(() => join(token), INVALID_INVITATION);
  });

  it("opens no other invitation, and its account goes to the address's owner", async () => {
    const squatter = await join(await copy(await invite()));
    const secret = await aProject();
    const { id } = await sendInvitation(
      await anAdmin(),
      { ...thing, thingId: secret.id },
      { email },
    );
    expect(await offersTo(squatter)).toEqual([]);
    await expectRefusal(() => acceptInvitation(squatter, id), missing("invitation"));

    const token = await tokenMailedTo(email);
    expect(await openInvitation(squatter, token)).toMatchObject({ step: "join afresh" });
    const owner = await join(token, "the owner's own");
    expect(await rightsOf(owner, secret)).toEqual(["view"]);
    expect(await findSignedInUser(squatter.key)).toBeUndefined();
    await expectRefusal(() => signedIn({ email }), WRONG_PASSWORD);
  });
});

it.each([
  [acceptInvitation, ["view"]],
  [declineInvitation, []],
])(
  "is answered in the app by an account whose address is trusted, case %#",
  async (answer, rights) => {
    const [user, id] = [await aUser({ email, verified: false }), await invite()];
    await expectRefusal(() => answer(manager, id), missing("invitation"));
    await expectDenial(
      () => answer(user, id),
      missing("invitation"),
      async () => {
        await vouchForUser(system, user.id);
        expect(await offersTo(user)).toMatchObject([
          { headline: `${manager.name} invited you to Apollo` },
        ]);
      },
    );
    expect(await rightsOf(user)).toEqual(rights);
    expect(await offersTo(user)).toEqual([]);
  },
);

it("to the installation gives an account and no access", async () => {
  const admin = await anAdmin();
  const { id } = await sendInvitation(admin, null, { email, actions: ["manage"] });
  await resendInvitation(admin, id);
  const user = await join(await tokenMailedTo(email));
  expect(await db().$count(grants, eq(grants.userId, user.id))).toBe(0);
});

describe("to a ticket", () => {
  let ticket;
  beforeEach(async () => {
    ticket = await aTicket(project, { confidential: true });
    thing = { thingType: "ticket", thingId: ticket.id };
  });

  it("shares that ticket, and reveals nothing of the project", async () => {
    await expectInvalid(() => invite({ actions: ["manage"] }), {
      actions: "on a ticket can only be view",
    });
    await invite();
    const token = await tokenMailedTo(email);
    const shown = JSON.stringify([await mailTo(email), await openInvitation(visitor, token)]);
    expect(shown).toContain(`ticket #${ticket.id}`);
    expect(shown).not.toContain("Apollo");

    const guest = await join(token);
    expect([await rightsOf(guest, ticket), await rightsOf(guest)]).toEqual([["view"], []]);
  });

  it("is dropped when the ticket moves", async () => {
    await invite();
    await moveTicket(system, ticket.id, { projectId: (await aProject()).id });
    expect(await pendingInvitations(system, thing)).toEqual([]);
  });
});

it("keeps copied links for site admins where mail is delivered", async () => {
  const id = await invite();
  const copyable = async (actor) => (await pendingInvitations(actor, thing))[0].copyable;
  vi.stubEnv("SMTP_URL", "smtp://127.0.0.1:2525");
  const admin = await anAdmin();
  expect([await copyable(manager), await copyable(admin)]).toEqual([false, true]);
  expect(await copy(id, admin)).toBeTruthy();
  await expectDenial(
    () => copy(id),
    "You cannot copy a link that is sent by mail. Send the invitation again, or ask an admin.",
    () => vi.stubEnv("SMTP_URL", undefined),
  );
});
