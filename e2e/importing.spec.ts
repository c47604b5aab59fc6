import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { importInto } from "@/test/imports";
import { apiAs } from "./support/api";
import { cookieFor, expect, test } from "./support/fixtures";
import { button, choose, expectNotice, field, link, ready, timeline } from "./support/steps";

const JIRA = [
  "Summary,Issue key,Status,Reporter,Assignee,Created,Description,Comment",
  "=Totals are wrong,WEB-12,In Review,Иван,zlef,04/03/2025 09:00,Since #7,05/03/2025 10:00;Zoé Lefèvre;I will look",
  "Older one,WEB-7,Done,Иван,Pat,02/03/2025 09:00,,",
  "Broken one,WEB-8,Done,Иван,,soon,,",
].join("\r\n");

async function upload(page: Page, name: string, content: string | Buffer) {
  await ready(page);
  const file = { name, mimeType: "text/csv", buffer: Buffer.from(content) };
  await page.getByLabel("Choose a file").setInputFiles(file);
}

test("a Jira export is previewed, corrected and imported, and exported again", async ({ open }) => {
  const project = await aProject();
  const [admin, zoe] = [await aMember(project, "manage"), await aUser({ name: "Zoé Lefèvre" })];
  await grant(zoe, project, "view");
  const page = await open(admin, `/projects/${project.id}/settings`);
  await link(page, "Import").click();
  await upload(page, "Jira.csv", JIRA);

  await expect(page.getByText(/Row 2, column “Created”.*Choose the order/)).toBeVisible();
  await expect(field(page, "Format")).toHaveValue("jira-csv");
  await expect(button(page, "Start Import")).toBeDisabled();
  await field(page, "Order of day and month").selectOption("dmy");
  await expect(page.getByText("Row 4, column “Created”: “soon” is not a date.")).toBeVisible();
  await button(page, "Leave out 1 row").click();
  await field(page, "Status In Review").selectOption({ label: "Open" });
  await field(page, "Person zlef").selectOption({ label: zoe.name });
  await expect(page.getByRole("list", { name: "First rows" })).toContainText(
    `Assigned to ${zoe.name}`,
  );
  await button(page, "Start Import").click();
  await expect(page.getByText("Imported 2 tickets and 1 comment")).toBeVisible();

  await link(page, "View Tickets").click();
  await expect(page.getByRole("list", { name: "Tickets" })).toContainText("was WEB-12");
  await page.goto(`/projects/${project.id}?search=WEB-12`);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    link(page, "Export as CSV").click(),
  ]);
  const csv = await readFile(await download.path(), "utf8");
  expect(csv.trimEnd().split("\r\n").slice(1)).toEqual([
    expect.stringMatching(/,WEB-12,.*,'=Totals are wrong,Open,.*,Иван,.*2025-03-04T09:00/),
  ]);

  await link(page, "=Totals are wrong").click();
  await expect(page.getByText(/Created by Иван .* as WEB-12/)).toBeVisible();
  await expect(timeline(page)).toContainText(
    new RegExp(`${zoe.name} commented.*Imported by ${admin.name}`),
  );
  await expect(timeline(page).locator("time").first()).toHaveAttribute(
    "datetime",
    /^2025-03-05T10/,
  );
  await page.locator(".markdown").getByRole("link").click();
  await expect(button(page, "Assignee: Pat")).toBeVisible();
  await choose(page, "Assignee", "Nobody");
  await expect(timeline(page)).toContainText('Imported assignee "Pat" was removed');
});

test("a file that cannot be read says why, and can be discarded", async ({ open }) => {
  const project = await aProject();
  const page = await open(
    await aMember(project, "manage"),
    `/projects/${project.id}/settings/import`,
  );
  await upload(page, "empty.csv", "");
  await expect(page.getByText("The file is empty.")).toBeVisible();

  await upload(page, "mine.csv", "What;Who\nPaint the door;Ada");
  await expect(page.getByText("No column is called Title")).toBeVisible();
  await field(page, "Column What").selectOption("title");
  await expect(page.getByText("1 ticket and 0 comments to import")).toBeVisible();
  await button(page, "Discard").click();
  await expectNotice(page, "Import has been discarded.");
  await expect(page.getByText("mine.csv")).toBeHidden();
});

test("a row that is cut short stops the import, until it is allowed", async ({ open }) => {
  const project = await aProject();
  const admin = await aMember(project, "manage");
  const page = await open(admin, `/projects/${project.id}/settings/import`);
  await upload(page, "mine.csv", "Title,Owner,Due\nPaint the door,Ada,\nOil the lock,Ben\n");
  await expect(page.getByText("Row 3, column “Owner”: the row ends here")).toBeVisible();
  await expect(button(page, "Start Import")).toBeDisabled();

  await button(page, "Allow uneven rows").click();
  await expect(page.getByText("2 tickets and 0 comments to import")).toBeVisible();
  await expect(page.getByText("Row 3, column “Owner”: the row ends here")).toBeVisible();
});

test("an upload from another site is refused, and a project downloads as JSON", async ({ app }) => {
  const project = await aProject();
  await aTicket(project, { title: "Kept" });
  const { name, value } = await cookieFor(await aMember(project, "manage"));
  const cookie = `${name}=${value}`;
  const base = `${app.url}/projects/${project.id}`;

  const headers = { cookie, origin: "https://elsewhere.example" };
  const forged = await fetch(`${base}/settings/import/upload`, {
    method: "POST",
    headers,
    body: JIRA,
  });
  expect(forged.status).toBe(403);

  const exported = await fetch(`${base}/export`, { headers: { cookie } });
  expect(exported.headers.get("content-disposition")).toMatch(
    /^attachment; filename="website-.*\.json"$/,
  );
  expect((await exported.json()).tickets).toMatchObject([
    { title: "Kept", history: [{ action: "create" }] },
  ]);
});

test("the API shows who imported a ticket and its comments, and the names that were kept", async () => {
  const project = await aProject();
  const admin = await aMember(project, "manage");
  await importInto(
    project,
    "Key,Title,Assignee,Comment\nWEB-1,One,Pat,2020-01-02;Иван;Hello",
    {},
    admin,
  );
  const api = await apiAs(admin);
  const imported = { by: { id: admin.id, name: admin.name } };

  const [ticket] = (await api.get(`projects/${project.id}/tickets`)).body;
  expect(ticket).toMatchObject({ old_key: "WEB-1", assignee: { id: null, name: "Pat" }, imported });
  expect((await api.get(`tickets/${ticket.id}/comments`)).body).toMatchObject([
    {
      author: { id: null, name: "Иван" },
      created_at: expect.stringMatching(/^2020-01-02/),
      imported,
    },
  ]);
});
