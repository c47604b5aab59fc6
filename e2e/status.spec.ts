import { freePort } from "@/lib/postgres/free-port";
import { anAdmin } from "@/test/factories";
import { aFailedJob } from "@/test/failed-jobs";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, link, ready } from "./support/steps";
import { spawnTicketee } from "./support/ticketee";

// The doctor is to join an embedded database, even when the other tests are given a server.
test.use({ environment: { DATABASE_URL: "" } });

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

test("the doctor joins a running installation, and its status tells a failure", async ({ app }) => {
  const sound = await app.cli("doctor");
  expect(sound).toMatchObject({ code: 0, stderr: "" });
  expect(sound.stdout).toMatch(/^ok +Database +PostgreSQL [\d.]+, embedded/m);

  const SMTP_URL = `smtp://127.0.0.1:${await freePort()}`;
  const ailing = await spawnTicketee(["doctor"], { DATA_DIR: app.dataDir, SMTP_URL }).finished;
  expect(ailing).toMatchObject({ code: 1, stderr: "1 check failed.\n" });
  expect(ailing.stdout).toMatch(/^failed +Mail +connect ECONNREFUSED/m);
});
