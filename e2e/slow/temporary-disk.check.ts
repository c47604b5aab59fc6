import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { openEmbeddedDatabase } from "@/lib/platform/postgres/embedded";
import { aPicture } from "@/test/files";
import { startS3 } from "@/test/stores";
import { startInstallation } from "../support/installation";
import { button, expectNotice, field, ready, submit } from "../support/steps";

test("with a database server and a bucket, nothing is lost with the data folder", async ({
  page,
}) => {
  const folder = await mkdtemp(path.join(tmpdir(), "ticketee-server-"));
  const [database, bucket] = [await openEmbeddedDatabase(folder), await startS3()];
  const admin = { ADMIN_EMAIL: "ada@example.com", ADMIN_PASSWORD: "password" };
  const settings = { ...admin, ...bucket.settings, DATABASE_URL: database.url };
  const picture = (await aPicture()).bytes[0];
  const download = async (url: string) => (await page.request.get(url)).body();
  let app = await startInstallation(settings);

  try {
    await page.goto(`${app.url}/projects/new`);
    await submit(page, "Sign in", { Email: admin.ADMIN_EMAIL, Password: admin.ADMIN_PASSWORD });
    await submit(page, "Create Project", { Name: "Kept" });
    await expectNotice(page, "Project has been created.");

    await page.goto(`${app.url}/projects/1/tickets/new`);
    await ready(page);
    await field(page, "Attach files").setInputFiles({
      name: "a.png",
      mimeType: "image/png",
      buffer: picture,
    });
    await submit(page, "Create Ticket", { Title: "Kept", Description: "It has a picture." });
    await expectNotice(page, "Ticket has been created.");
    const thumbnail = async () => (await page.request.get(`${app.url}/files/1/thumbnail`)).status();
    await expect.poll(thumbnail, { timeout: 60_000 }).toBe(200);

    await page.goto(`${app.url}/projects/1/settings/import`);
    await ready(page);
    const rows = Buffer.from("Title,Description\nOne,First\nTwo,Second");
    await page
      .getByLabel("Choose a file")
      .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: rows });
    await expect(button(page, "Start Import")).toBeEnabled();
    const previewed = new URL(page.url()).pathname;

    await app.kill("SIGKILL");
    await app.stop();
    expect(existsSync(app.dataDir)).toBe(false);
    app = await startInstallation(settings);

    // Cookies ignore the port, so the browser is still signed in if the secret has outlasted the
    // disk.
    expect(await download(`${app.url}/files/1`)).toEqual(picture);
    expect(await thumbnail()).toBe(200);
    await page.goto(app.url + previewed);
    await ready(page);
    await button(page, "Start Import").click();
    await expect(page.getByText("Imported 2 tickets")).toBeVisible();
  } finally {
    await app.stop();
    await Promise.all([database.release(), bucket.stop()]);
    await rm(folder, { recursive: true });
  }
});
