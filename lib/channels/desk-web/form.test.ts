import { randomUUID } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import {
  blockedSenders,
  contacts,
  fieldOptions,
  heldMails,
  pendingRequests,
  throttles,
  tickets,
} from "@/db/schema";
import { hashToken } from "@/lib/accounts/auth/tokens";
import { outsider, system } from "@/lib/core/permissions";
import { updateField } from "@/lib/tracker/custom-fields/update";
import { publicForm } from "@/lib/tracker/desks/form";
import { updateDesk } from "@/lib/tracker/desks/update";
import { updateProject } from "@/lib/tracker/projects/update";
import { conversationOf } from "@/lib/tracker/requests/conversation";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { aDesk } from "@/test/desk";
import { fillForm } from "@/test/desk-web";
import {
  expectDenial,
  expectInvalid,
  expectRefusal,
  expectUnjournalizedDenial,
  missing,
} from "@/test/expectations";
import { aField, aMember, aType } from "@/test/factories";
import { mailTo, tokenMailedTo } from "@/test/jobs";
import { REQUEST } from "@/test/requests";
import { DEAD_CONFIRMATION, confirmForm } from "./confirm-form";
import { describePending } from "./pending";
import { sendForm } from "./send-form";

const aForm = (settings = {}) => aDesk({ name: "Shop help", hasForm: true, ...settings });
const confirm = (token: unknown) => confirmForm(outsider("web"), token);
const sent = async (desk, values = {}) => tokenMailedTo((await fillForm(desk, values)).email);
const ticketsOf = (desk) => db().select().from(tickets).where(eq(tickets.projectId, desk.id));
const pendingAt = (desk) =>
  db().select().from(pendingRequests).where(eq(pendingRequests.deskId, desk.id));
const ticketAt = async (link: string) => getTicket(system, (await conversationOf(link)).id);

describe("the form", () => {
  it("has the desk's name, its type's template and its public fields, and nothing else", async () => {
    const desk = await aForm();
    const [type, other] = [
      await aType(desk, { template: "## Steps" }),
      await aType(desk, { name: "Idea" }),
    ];
    await updateDesk(system, desk.id, { typeId: type.id });
    const { options } = await aField(desk, {
      key: "plan",
      options: ["Free", "Old"],
      required: true,
      typeIds: [type.id],
    });
    await db()
      .update(fieldOptions)
      .set({ archived: true })
      .where(eq(fieldOptions.id, options[1].id));
    await aField(desk, { key: "margin", internal: true, required: true });
    await aField(desk, { key: "owner", kind: "person", required: true });
    await aField(desk, { key: "votes", typeIds: [other.id] });
    await updateField(system, (await aField(desk, { key: "fax" })).id, { archived: true });

    expect(await publicForm(desk.publicAddress.toUpperCase())).toEqual({
      deskName: "Shop help",
      template: "## Steps",
      questions: [
        {
          key: "plan",
          kind: "select",
          label: "Plan",
          help: "",
          required: true,
          options: ["Free"],
          initial: [],
        },
      ],
    });
    // A field that is not asked for is neither required nor set, and no error tells of it.
    const fields = { plan: ["Free"], margin: ["1"], owner: ["1"], unknown: ["1"] };
    const ticket = await ticketAt(await confirm(await sent(desk, { fields })));
    expect(ticket.fields).toEqual({ plan: "Free" });
    expect(ticket.description).toBe(
      `${REQUEST.description}\n\nmargin: 1\n\nowner: 1\n\nunknown: 1`,
    );
  });

  it("is missing alike when it is off, when its desk is off and for an unknown word", async () => {
    const [formless, off] = [await aDesk(), await aForm()];
    await updateProject(system, off.id, { publicAddress: null });
    for (const publicAddress of [formless.publicAddress, off.publicAddress, "unknown", "a\0"]) {
      expect(await publicForm(publicAddress)).toBeUndefined();
      await expectRefusal(() => fillForm({ publicAddress }), missing("form"));
    }
    const input = { name: "Rita", email: "rita@customer.example", ...REQUEST };
    await expectUnjournalizedDenial(
      () =>
        sendForm(outsider("web"), formless.publicAddress, input, {
          key: "a",
          device: { address: null, userAgent: null },
        }),
      missing("form"),
      () => updateDesk(system, formless.id, { hasForm: true }),
    );
  });
});

describe("sending", () => {
  it("makes no ticket, and mails one link and none of the visitor's words", async () => {
    const [desk, key] = [await aForm(), randomUUID()];
    const values = {
      email: "Spam.Target@customer.example",
      name: "Pills",
      title: "Pills",
      description: "Pills",
    };
    await Promise.all([1, 2].map(() => fillForm(desk, values, { key })));
    const [mail, ...more] = await mailTo("spam.target@customer.example");
    expect(more).toEqual([]);
    expect(mail).toMatchObject({
      from: { name: "Shop help" },
      subject: "Confirm your request to Shop help",
    });
    expect(JSON.stringify(mail)).not.toMatch(/Pills|Website/);

    const token = await tokenMailedTo("spam.target@customer.example");
    expect(JSON.stringify(await pendingAt(desk))).not.toContain(token);
    expect(await describePending(token)).toEqual({
      deskName: "Shop help",
      waiting: { title: "Pills", start: "Pills" },
      hasLink: false,
    });
    expect(await ticketsOf(desk)).toEqual([]);
  });

  it("names every problem at once, and refuses what is too long", async () => {
    const desk = await aForm();
    await aField(desk, { key: "seats", kind: "number" });
    await aField(desk, { key: "terms", kind: "checkbox", required: true });
    await expectInvalid(
      () =>
        fillForm(desk, {
          name: " ",
          email: "rita",
          description: "a".repeat(1_000_000),
          fields: { seats: ["many"] },
        }),
      {
        name: "can't be blank",
        email: "is not a valid address",
        description: "is too long (maximum is 20,000 characters)",
        "fields.seats": "must be a number",
        "fields.terms": "must be ticked",
      },
    );
    await expectInvalid(() => fillForm(desk, { fields: { other: ["a".repeat(1_000_000)] } }), {
      fields: "are too long (maximum is 40,000 characters together)",
    });
  });

  it("is limited for each network, each mailbox and each desk", async () => {
    const [desk, other] = [await aForm(), await aForm()];
    const again = " Try again in 60 minutes.";
    for (let count = 0; count < 20; count++)
      await fillForm(desk, count < 5 ? { email: `much+${count}@customer.example` } : {}, {
        address: `2001:db8::${count}`,
      });
    await expectRefusal(
      () => fillForm(other, {}, { address: "2001:db8::ffff" }),
      `Too many requests have come from your network.${again}`,
    );
    await expectRefusal(
      () => fillForm(other, { email: "much@customer.example" }),
      `We have sent several links to this address already.${again}`,
    );

    await db()
      .update(throttles)
      .set({ count: 199 })
      .where(eq(throttles.key, hashToken(JSON.stringify(["form of", desk.id]))));
    await fillForm(desk);
    await expectRefusal(() => fillForm(desk), `We are getting too many requests just now.${again}`);
    await fillForm(other);
    await db().delete(pendingRequests);
  });

  it("takes a robot's address like any other, and mails it nothing", async () => {
    const { email } = await fillForm(await aForm(), { email: "no-reply@customer.example" });
    expect(await mailTo(email)).toEqual([]);
  });
});

describe("confirming", () => {
  it("opens one ticket as an outsider's, even for a member, and acknowledges it once", async () => {
    const desk = await aForm();
    const { email } = await aMember(desk, "manage");
    const token = await sent(desk, { email, description: "2*3*4" });
    const links = await Promise.all([1, 2, 3].map(() => confirm(token)));
    const [ticket, ...more] = await ticketsOf(desk);
    expect(more).toEqual([]);
    expect(ticket).toMatchObject({
      authorId: null,
      authorName: "Rita Marsh",
      description: "2\\*3\\*4",
    });
    expect(new Set(links).size).toBe(1);
    expect(await conversationOf(links[0])).toMatchObject({ id: ticket.id });
    expect((await mailTo(email)).map(({ subject }) => subject.includes(`#${ticket.id}`))).toEqual([
      false,
      true,
    ]);
    expect(await pendingAt(desk)).toMatchObject([{ email: null, content: null }]);

    // The mailed link must not undo the team's ending of the other.
    await db()
      .update(contacts)
      .set({ linkKey: "renewed" })
      .where(eq(contacts.id, ticket.requesterId));
    expect(await confirm(token)).toBeUndefined();
    expect(await describePending(token)).toEqual({ deskName: "Shop help", hasLink: false });
  });

  it("refuses a wrong link, an expired one, and one whose desk is off", async () => {
    const desk = await aForm();
    const [token, old] = [await sent(desk), await sent(desk)];
    await db()
      .update(pendingRequests)
      .set({ expiresAt: sql`now() - interval '1 second'` })
      .where(eq(pendingRequests.tokenHash, hashToken(old)));
    for (const wrong of [old, "guess", undefined]) {
      expect(await describePending(wrong)).toBeUndefined();
      await expectRefusal(() => confirm(wrong), DEAD_CONFIRMATION);
    }
    await updateProject(system, desk.id, { publicAddress: null });
    await expectDenial(
      () => confirmForm(outsider("web"), token),
      DEAD_CONFIRMATION,
      () => updateProject(system, desk.id, { publicAddress: `new-${desk.publicAddress}` }),
    );
  });

  it("holds what is over the cap or from a blocked sender, and tells both the same", async () => {
    const desk = await aForm({ senderCap: 1 });
    const [email, blocked] = ["twice@customer.example", "pest@customer.example"];
    await db().insert(blockedSenders).values({ projectId: desk.id, sender: blocked });
    const [first, ...held] = [
      await sent(desk, { email }),
      await sent(desk, { email }),
      await sent(desk, { email: blocked }),
    ];
    await confirm(first);
    for (const token of [...held, ...held]) {
      expect(await confirm(token)).toBeUndefined();
      expect(await describePending(token)).toEqual({ deskName: "Shop help", hasLink: false });
    }
    expect(await ticketsOf(desk)).toHaveLength(1);
    expect(await db().$count(heldMails, eq(heldMails.projectId, desk.id))).toBe(2);
  });

  it("keeps each kind of value, and loses none whose field has changed meanwhile", async () => {
    const desk = await aForm();
    for (const kind of ["text", "long_text", "number", "date", "checkbox", "url"])
      await aField(desk, { key: `a_${kind}`, kind });
    const plan = await aField(desk, { key: "plan", options: ["Free"] });
    const parts = await aField(desk, {
      key: "parts",
      kind: "multi_select",
      options: ["Lid", "Box"],
    });
    const order = await aField(desk, { key: "order_no", name: "Order" });
    const values = {
      a_text: "a",
      a_long_text: "a\nb",
      a_number: -1.5,
      a_date: "2026-01-05",
      a_checkbox: true,
      a_url: "https://shop.example/1",
    };
    const typed = Object.fromEntries(
      Object.entries(values).map(([key, value]) => [key, [String(value)]]),
    );
    const token = await sent(desk, {
      fields: { ...typed, plan: ["Free"], parts: ["Lid", "Box"], order_no: ["A-17"] },
    });

    await db()
      .update(fieldOptions)
      .set({ name: "Starter" })
      .where(eq(fieldOptions.id, plan.options[0].id));
    await db()
      .update(fieldOptions)
      .set({ archived: true })
      .where(eq(fieldOptions.id, parts.options[0].id));
    await updateField(system, order.id, { archived: true });
    await aField(desk, { key: "added", required: true });
    const ticket = await ticketAt(await confirm(token));
    expect(ticket.fields).toEqual({ ...values, plan: "Starter" });
    expect(ticket.description).toBe(`${REQUEST.description}\n\nParts: Lid, Box\n\nOrder: A-17`);
  });
});
