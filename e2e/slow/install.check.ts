import { mkdtemp, readFile, readdir, rm, stat, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { type Page, expect, test } from "@playwright/test";
import postgres from "postgres";
import { clusterFolder, clusterUrl } from "@/lib/platform/postgres/cluster";
import { findPostmaster } from "@/lib/platform/postgres/pid-file";
import { MB } from "@/lib/tracker/files/limits";
import { aPicture, pdf } from "@/test/files";
import { linkIn, outboxOf } from "@/test/mail";
import { startS3, startUploadThing } from "@/test/stores";
import { expectNotice, field, heading, ready, submit } from "../support/steps";
import { CHECKOUT } from "../support/ticketee";
import { blockIn } from "./manual";
import { TICKETEE, WAYS, install, run, serve } from "./package";

const LIMIT_MB = 600;

// npm builds a git URL from nothing. The last test compares what the others found.
test.describe.configure({ mode: "serial", timeout: 1_200_000 });

let scratch: string;
const secrets: string[] = [];

test.beforeAll(async () => {
  scratch = await mkdtemp(path.join(tmpdir(), "ticketee-install-"));
});
test.afterAll(() => rm(scratch, { recursive: true, force: true }));

for (const [way, make] of Object.entries(WAYS)) {
  test(`an install from ${way} works`, async ({ page }) => {
    const folder = path.join(scratch, way);
    const source = await make(scratch);
    await install(source, folder);
    const megabytes = parseInt(await run(folder, ["du", "-sm", "node_modules"]));
    console.log(`From ${way}, node_modules has ${megabytes} MB.`);
    if (way === "tarball")
      console.log(`The tarball has ${((await stat(source)).size / MB).toFixed(1)} MB.`);
    expect(megabytes).toBeLessThan(LIMIT_MB);

    const shipped = await filesOfPackage(folder);
    const machine = [CHECKOUT, scratch, `${homedir()}/.npm`, "git-clone"];
    const telling = Object.keys(shipped).filter((name) =>
      machine.some((text) => shipped[name].includes(text)),
    );
    expect(telling, "files that name a path of this machine").toEqual([]);
    expect(JSON.parse(shipped[".next/server/server-reference-manifest.json"]).encryptionKey).toBe(
      "",
    );

    const demo = await run(folder, [...TICKETEE, "demo"]);
    const app = await serve(folder);
    try {
      await useAsAdmin(page, app.url, /^Password: (.+)$/m.exec(demo)[1]);
      await askForMail(page, app.url, folder);
      secrets.push(...(await secretsOf(folder)));
      expect(await run(folder, [...TICKETEE, "doctor"])).toMatch(/^ok +Job queue/m);
    } finally {
      await app.stop();
    }
    expect(app.output()).not.toContain('"level":"error"');
    expect(findPostmaster(clusterFolder(path.join(folder, "data")))).toBeUndefined();
    expect(Object.keys(await filesOfPackage(folder)), "no data in the package").toEqual(
      Object.keys(shipped),
    );
  });
}

test("the libraries of the other stores are in the package too", async () => {
  for (const start of [startS3, startUploadThing]) {
    const { settings, stop } = await start();
    const report = await run(
      path.join(scratch, "tarball"),
      [...TICKETEE, "doctor"],
      settings,
    ).finally(stop);
    expect(report).toMatch(new RegExp(`^(ok|warning) +Storage .* ${settings.STORAGE} store`, "m"));
  }
});

test("systemd finds no fault in the unit of docs/operating/deploy.md", async () => {
  const unit = await blockIn("operating/deploy.md", "ini", {
    "/srv/ticketee": path.join(scratch, "tarball"),
  });
  await writeFile(path.join(scratch, "ticketee.service"), unit);
  // A misspelt key is only a warning, on standard error.
  expect(await run(scratch, ["sh", "-c", "systemd-analyze verify ./ticketee.service 2>&1"])).toBe(
    "",
  );
});

test("the two installations share no secret", () => {
  expect(secrets.length).toBeGreaterThanOrEqual(6);
  expect(new Set(secrets).size).toBe(secrets.length);
});

async function useAsAdmin(page: Page, url: string, Password: string) {
  await page.goto(`${url}/projects/1/tickets/new`);
  await submit(page, "Sign in", { Email: "ada@example.com", Password });
  await field(page, "Title").fill("From the package");
  await ready(page);
  await field(page, "Attach files").setInputFiles([
    { name: "a.png", mimeType: "image/png", buffer: (await aPicture()).bytes[0] },
    { name: "b.pdf", mimeType: "application/pdf", buffer: pdf(1) },
  ]);
  await submit(page, "Create Ticket", { Description: "With an image and a PDF." });
  await expectNotice(page, "Ticket has been created.");
  await expect(heading(page)).toContainText("From the package");

  await expect(async () => {
    await page.reload();
    for (const [variant, side] of [
      ["thumbnail", 400],
      ["page-1", 1600],
    ] as const) {
      const size = await page
        .locator(`img[src*="/${variant}"]`)
        .evaluate(
          (image: HTMLImageElement) =>
            image.decode().then(() => [image.naturalWidth, image.naturalHeight]),
          null,
          { timeout: 2000 },
        );
      expect(Math.max(...size)).toBe(side);
    }
  }).toPass({ timeout: 60_000 });
}

async function askForMail(page: Page, url: string, folder: string) {
  await page.context().clearCookies();
  await page.goto(`${url}/users/password/new`);
  await submit(page, "Send reset link", { Email: "ada@example.com" });
  const links = async () =>
    (await outboxOf("ada@example.com", path.join(folder, "data"))).map((mail) => linkIn(mail).href);
  await expect
    .poll(links, { timeout: 30_000 })
    .toContainEqual(expect.stringContaining(`${url}/users/password/edit?token=`));
}

async function secretsOf(folder: string) {
  const cluster = clusterFolder(path.join(folder, "data"));
  const url = clusterUrl(cluster, findPostmaster(cluster).port);
  const sql = postgres(url);
  const rows = await sql`select value from secrets`.finally(() => sql.end());
  return [new URL(url).password, ...rows.map(({ value }) => value)];
}

async function filesOfPackage(folder: string) {
  const root = path.join(folder, "node_modules/ticketee");
  const files: Record<string, string> = {};
  for (const entry of await readdir(root, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile()) files[path.relative(root, file)] = await readFile(file, "utf8");
  }
  return files;
}
