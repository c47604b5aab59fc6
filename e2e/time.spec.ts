import { aTimedTicket } from "@/test/time";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, field, link, ready, submit } from "./support/steps";

test("a member logs time by keyboard, corrects it in their week, and finds it in the report", async ({
  open,
}) => {
  const { project, ticket, ada } = await aTimedTicket();
  const page = await open(ada, `/tickets/${ticket.id}`);
  const dialog = page.getByRole("dialog");

  await ready(page);
  await page.keyboard.press("w");
  await field(dialog, "Day").fill("2026-01-05");
  await submit(dialog, "Log Time", { Duration: "90", Note: "A call" });
  await expect(dialog).toContainText("For minutes, write 90m");
  await field(dialog, "Duration").fill("1,5");
  await expect(dialog).toContainText("Read as 1h 30m.");
  await page.keyboard.press("Enter");
  await expect(dialog).toBeHidden();
  await expect(page.getByRole("list", { name: "Time entries" })).toContainText("1h 30mA call");

  await page.goto("/time?week=2026-01-07");
  await ready(page);
  await page.getByRole("table").getByRole("button", { name: "Edit 1h 30m" }).click();
  await submit(dialog, "Update Time", { Duration: "2:15" });
  await expectNotice(page, "Time entry has been updated.");

  await page.goto(`/projects/${project.id}/time?by=week`);
  await link(page, "2026-W02").click();
  await expect(page.getByRole("heading", { name: "2026-W02: 2h 15m in 1 entry" })).toBeVisible();
  await expect(button(page, "Delete 2h 15m of 5 January 2026")).toBeVisible();
});
