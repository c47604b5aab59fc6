import { renderToStaticMarkup } from "react-dom/server";
import { expect, it } from "vitest";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { changeableFields } from "@/lib/tracker/tickets/shape";
import { aField, aMember, aProject, aTicket, aType, aUser, shareWith } from "@/test/factories";
import { CustomFields } from "./custom-fields";
import { panelShape } from "./shape";

async function panelFor(user, { id }) {
  const ticket = await getTicket(user, id);
  const shape = panelShape(ticket, await changeableFields(user, ticket), {});
  const html = renderToStaticMarkup(
    <CustomFields rows={shape.rows} ticketId={id} projectId={null} />,
  );
  return { shape, html };
}

it("shows a reader and a guest the values that are set, and sends them no other choice", async () => {
  const project = await aProject();
  const bug = await aType(project);
  await aType(project, { name: "Secret type" });
  await aField(project, { options: ["High", "Secret option"] });
  await aField(project, { key: "steps", kind: "long_text" });
  await aField(project, { key: "link", kind: "url" });
  await aField(project, { key: "unset", name: "Secret field" });
  await aField(project, { key: "cost", name: "Secret cost", internal: true });
  const fields = {
    severity: "High",
    steps: "**Pay** <script>",
    link: "https://example.com",
    cost: "5",
  };
  const ticket = await aTicket(project, { typeId: bug.id, fields });
  const guest = await aUser();
  await shareWith(guest, ticket);

  for (const user of [await aMember(project), guest]) {
    const { shape, html } = await panelFor(user, ticket);
    expect(JSON.stringify(shape)).not.toContain("Secret");
    expect(shape.optional).toMatchObject([{ value: { name: "Bug" }, editable: false }]);
    expect(html).toMatch(/High.*<strong>Pay<\/strong>.*href="https:\/\/example.com"/s);
    expect(html).not.toMatch(/<button|<script/);
  }
  const { shape } = await panelFor(await aMember(project, "edit tickets", "view internal"), ticket);
  expect(JSON.stringify(shape).match(/Secret \w+/g)).toEqual(
    expect.arrayContaining(["Secret type", "Secret option", "Secret field", "Secret cost"]),
  );
});

it("folds the empty fields after the fifth, and never one that is set", async () => {
  const project = await aProject();
  for (let number = 1; number <= 9; number++) await aField(project, { key: `field${number}` });
  const ticket = await aTicket(project, { fields: { field8: "Set" } });
  const { html } = await panelFor(await aMember(project, "edit tickets"), ticket);
  expect(html.match(/(?<=Field)\d(?=:)/g)!.join("")).toBe("123458");
  expect(html).toContain("Show 3 more fields");
});

it("sends only the chosen ones of a long list of options", async () => {
  const project = await aProject();
  await aField(project, { options: Array.from({ length: 21 }, (_, index) => `Level ${index}`) });
  const ticket = await aTicket(project, { fields: { severity: "Level 7" } });
  const { shape, html } = await panelFor(await aMember(project, "edit tickets"), ticket);
  expect(shape.rows).toMatchObject([{ partial: true, field: { options: [{ value: "Level 7" }] } }]);
  expect(html).toContain("Severity: Level 7");
});
