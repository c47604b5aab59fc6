import { aDesk } from "@/test/desk";
import { aMember } from "@/test/factories";
import { aHeldForm } from "@/test/held-mail";
import { expect, test } from "./support/fixtures";
import { expectNotice, link, ready } from "./support/steps";

test("the team discards held mail, undoes that, and releases it", async ({ open }) => {
  const desk = await aDesk();
  const agent = await aMember(desk, "view internal", "edit tickets");
  for (const subject of ["Cheap pills", "My parcel"]) await aHeldForm(desk, { subject });
  const page = await open(agent, `/projects/${desk.id}/desk/held`);
  await ready(page);

  await page.getByRole("checkbox", { name: "Select all" }).check();
  await page.getByRole("button", { name: "Discard and block" }).click();
  await expect(page.getByRole("heading", { name: "No mail is held" })).toBeVisible();
  await page.getByRole("button", { name: "Undo" }).click();

  const row = page.getByRole("listitem").filter({ hasText: "My parcel" });
  await row.getByRole("button", { name: "Release" }).click();
  await expectNotice(page, "Mail has been released.");
  await expect(link(page, "Held 1")).toBeVisible();
  await expect(link(page, "New 1")).toBeVisible();
});
