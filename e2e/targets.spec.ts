import { aDesk } from "@/test/desk";
import { aMember } from "@/test/factories";
import { makeRequest } from "@/test/requests";
import { expect, test } from "./support/fixtures";
import { expectNotice, link, ready } from "./support/steps";

test("a project admin sets a target, and a new request shows when it is due", async ({ open }) => {
  const desk = await aDesk();
  const page = await open(await aMember(desk, "manage"), `/projects/${desk.id}/settings/desk`, {
    timezoneId: "Asia/Tokyo",
  });
  await ready(page);
  await link(page, "Targets").click();
  await expect(page.getByLabel("Time zone")).toHaveValue("Asia/Tokyo");
  const normal = page.getByRole("group", { name: "Time to the first answer" }).getByLabel("Normal");
  const save = page.getByRole("button", { name: "Update Targets" });
  await normal.fill("soon");
  await save.click();
  await expect(page.getByText("Normal must be in hours or minutes")).toBeVisible();

  await normal.fill("2.5");
  await page.getByRole("button", { name: "Around the clock" }).click();
  await save.click();
  await expectNotice(page, "Targets have been updated.");
  await page.goto(`/tickets/${(await makeRequest(desk)).id}`);
  await expect(page.getByRole("group", { name: "Targets" })).toHaveText(
    /First answer\s*Due in 2 hours/,
  );
});
