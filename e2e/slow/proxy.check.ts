import { randomBytes } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import type { BrowserContextOptions, Page } from "@playwright/test";
import { and, eq, like } from "drizzle-orm";
import { db } from "@/db/client";
import { signIns } from "@/db/schema";
import { freePort } from "@/lib/platform/postgres/free-port";
import { MB } from "@/lib/tracker/files/limits";
import { PASSWORD, anAccount, anAddress } from "@/test/accounts";
import { aDesk } from "@/test/desk";
import { linkOf } from "@/test/desk-web";
import { aProject, aTicket } from "@/test/factories";
import { linkIn, outboxOf } from "@/test/mail";
import { makeRequest } from "@/test/requests";
import { expect, test as base } from "../support/fixtures";
import { button, expectNotice, field, heading, link, ready, submit } from "../support/steps";
import { PROXY_ADDRESS, startNginx } from "./nginx";

const ADMIN = { Email: "proxy@example.com", Password: "password" };

// Browsers take any name under localhost to be this machine.
const publicUrl = `https://tickets.localhost:${await freePort()}`;

const test = base.extend<{
  visit(url: string, options?: BrowserContextOptions): Promise<Page>;
  nginx: Awaited<ReturnType<typeof startNginx>>;
}>({
  environment: {
    ADMIN_EMAIL: ADMIN.Email,
    ADMIN_PASSWORD: ADMIN.Password,
    APP_URL: publicUrl,
    TRUST_PROXY: PROXY_ADDRESS,
    MAX_FILE_MB: "200",
  },
  nginx: [
    async ({ app }, use) => {
      const nginx = await startNginx(app.url, publicUrl);
      await use(nginx);
      await nginx.stop();
    },
    { auto: true },
  ],
  visit: ({ open }, use) =>
    use((url, options) =>
      open(null, url, { baseURL: publicUrl, ignoreHTTPSErrors: true, ...options }),
    ),
});

test("redirects and forms stay at the public address", async ({ visit, nginx }) => {
  const page = await visit(`${nginx.plainUrl}/projects/new`);
  expect(page.url()).toContain(`${publicUrl}/users/sign_in`);
  await submit(page, "Sign in", ADMIN);
  await expect(page).toHaveURL(`${publicUrl}/projects/new`);
  await submit(page, "Create Project", { Name: "Behind nginx" });
  await expectNotice(page, "Project has been created.");
  await expect(page).toHaveURL(new RegExp(`^${publicUrl}/projects/\\d+$`));

  const cookies = await page.context().cookies();
  expect(cookies.find(({ name }) => name.endsWith(".session"))).toMatchObject({ secure: true });
  expect((await page.reload()).headers()).toHaveProperty("strict-transport-security");
  await button(page, "Sign out").click();
  await expect(heading(page)).toHaveText("Sign in");
  expect(page.url()).toContain(publicUrl);
});

test("a link in a mail works, and its token stays out of the log", async ({ visit, nginx }) => {
  const [page, Email] = [await visit("/users/sign_up"), anAddress()];
  await submit(page, "Sign up", { Name: "Grace", Email, Password: PASSWORD });
  await expect.poll(() => outboxOf(Email)).toHaveLength(1);
  const mailed = linkIn((await outboxOf(Email))[0]);
  expect(mailed.origin).toBe(publicUrl);

  await page.goto(mailed.href);
  await submit(page, "Confirm my account");
  await expect(page.getByText("No projects yet")).toBeVisible();
  expect(await nginx.accessLog()).toContain(`GET ${mailed.pathname} 200`);
  expect(await nginx.accessLog()).not.toContain(mailed.searchParams.get("token"));
});

test("a requester can answer through their link, whose token stays out of the log", async ({
  visit,
  nginx,
}) => {
  const token = await linkOf((await makeRequest(await aDesk())).contactId);
  const page = await visit(`/requests/${token}`);
  await submit(page, "Send Answer", { "Your answer": "It has come." });
  await expect(page.getByRole("article").last()).toContainText("It has come.");
  expect(await nginx.accessLog()).toContain("GET /requests/[hidden] 200");
  expect(await nginx.accessLog()).not.toContain(token);
});

test("a file of 150 MB goes up, and comes back the same", async ({ visit }, info) => {
  const [file, bytes] = [info.outputPath("large.bin"), randomBytes(150 * MB)];
  await writeFile(file, bytes);
  const page = await visit(`/projects/${(await aProject()).id}/tickets/new`);
  await submit(page, "Sign in", ADMIN);
  await field(page, "Title").fill("Large");
  await ready(page);
  await field(page, "Attach files").setInputFiles(file);
  await submit(page, "Create Ticket", { Description: "It has a large file." });
  await expect(heading(page)).toContainText("Large", { timeout: 60_000 });

  const download = page.waitForEvent("download");
  await link(page.getByRole("list", { name: "Files", exact: true }), "large.bin").click();
  expect((await readFile(await (await download).path())).equals(bytes)).toBe(true);
});

test("live updates arrive one by one", async ({ visit }) => {
  const project = await aProject({ name: "Live" });
  const page = await visit(`/projects/${project.id}`);
  await submit(page, "Sign in", ADMIN);
  await expect(heading(page)).toHaveText("Live");
  for (const title of ["First", "Second"]) {
    await aTicket(project, { title });
    await expect(link(page, title)).toBeVisible();
  }
});

test("the client's address is trusted only from nginx", async ({ visit, app }) => {
  for (const origin of [publicUrl, app.url]) {
    const user = await anAccount();
    const extraHTTPHeaders = { "x-forwarded-for": "203.0.113.9" };
    const page = await visit(`${origin.replace("//localhost", "//127.0.0.1")}/users/sign_in`, {
      extraHTTPHeaders,
    });
    await submit(page, "Sign in", { Email: user.email, Password: PASSWORD });
    // The logged address is neither nginx's own, nor the one that the browser claims.
    await expect
      .poll(
        () =>
          db()
            .select()
            .from(signIns)
            .where(and(eq(signIns.userId, user.id), like(signIns.userAgent, "Mozilla%"))),
        origin,
      )
      .toMatchObject([{ address: "127.0.0.1" }]);
  }
});
