import { anAdmin } from "@/test/factories";
import { aFailedJob } from "@/test/failed-jobs";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, link, ready } from "./support/steps";

test("an admin sees why jobs failed, retries one and discards another", async ({ open }) => {
  const [retried, discarded] = [await aFailedJob(), await aFailedJob({ error: "Out of luck" })];
  const page = await open(await anAdmin(), "/projects");
  await link(page, "Status").click();
  await expect(page.getByText(/^Ticketee \d+\.\d+\.\d+, on PostgreSQL \d+/)).toBeVisible();
  await expect(page.getByText("Out of luck")).toBeVisible();

  await ready(page);
  await button(page, `Discard job ${discarded}`).click();
  await expect(page.getByText("Out of luck")).toHaveCount(0);
  await button(page, `Retry job ${retried}`).click();
  await expectNotice(page, "Job will be tried again now.");
  await expect(async () => {
    await page.reload();
    expect(await button(page, `Retry job ${retried}`).count()).toBe(0);
  }).toPass();
});
